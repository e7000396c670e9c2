// A program of two parsers, so that the classes for whole programs go into the class-data archive.
#include <core.p4>
#include <tna.p4>

header link_t { bit<48> to; bit<48> from; bit<16> kind; }
header net_t { @padding bit<8> unused; bit<8> count; bit<16> sum; }
struct headers_t { link_t link; net_t net; }
struct metadata_t { bool damaged; bit<16> residue; }

parser In(packet_in packet, out headers_t hdr, out metadata_t meta,
          out ingress_intrinsic_metadata_t intrinsic) {
    Checksum() whole;
    Checksum() rest;
    ParserCounter() counter;

    state start {
        packet.extract(intrinsic);
        packet.advance(PORT_METADATA_SIZE);
        packet.extract(hdr.link);
        transition select(hdr.link.kind) { 0x0800: net; default: accept; }
    }
    state net {
        packet.extract(hdr.net);
        whole.add(hdr.net);
        meta.damaged = whole.verify();
        rest.subtract({ hdr.net.sum });
        rest.subtract_all_and_deposit(meta.residue);
        counter.set(hdr.net.count);
        transition select(counter.is_zero()) { true: reject; false: accept; }
    }
}

parser Out(packet_in packet, out headers_t hdr, out metadata_t meta,
           out egress_intrinsic_metadata_t intrinsic) {
    state start {
        packet.extract(intrinsic);
        packet.extract(hdr.link);
        transition accept;
    }
}

control Route(inout headers_t hdr, inout metadata_t meta, in ingress_intrinsic_metadata_t a,
              in ingress_intrinsic_metadata_from_parser_t b,
              inout ingress_intrinsic_metadata_for_deparser_t c,
              inout ingress_intrinsic_metadata_for_tm_t d) { apply {} }
control Queue(packet_out packet, inout headers_t hdr, in metadata_t meta,
              in ingress_intrinsic_metadata_for_deparser_t c) { apply {} }
control Edit(inout headers_t hdr, inout metadata_t meta, in egress_intrinsic_metadata_t a,
             in egress_intrinsic_metadata_from_parser_t b,
             inout egress_intrinsic_metadata_for_deparser_t c,
             inout egress_intrinsic_metadata_for_output_port_t d) { apply {} }
control Send(packet_out packet, inout headers_t hdr, in metadata_t meta,
             in egress_intrinsic_metadata_for_deparser_t c) { apply {} }

Switch(Pipeline(In(), Route(), Queue(), Out(), Edit(), Send())) main;
