// An address translator for Tofino. It verifies the IPv4 checksum and prepares the UDP one.
#include <core.p4>
#include <tna.p4>
#include "headers.p4"

parser NatIngress(packet_in packet, out headers_t hdr, out metadata_t meta,
                  out ingress_intrinsic_metadata_t intrinsic) {
    Checksum() ipv4_sum;
    Checksum() udp_sum;
    ParserPriority() priority;

    state start {
        meta = { false, 0 };
        packet.extract(intrinsic);
        packet.advance(PORT_METADATA_SIZE);
        packet.extract(hdr.ethernet);
        transition select(hdr.ethernet.ether_type) {
            ETHERTYPE_IPV4: parse_ipv4;
            ETHERTYPE_LLDP: parse_lldp;
            default: accept;
        }
    }

    state parse_lldp {
        packet.extract(hdr.lldp);
        priority.set(7);
        transition accept;
    }

    state parse_ipv4 {
        packet.extract(hdr.ipv4);
        ipv4_sum.add(hdr.ipv4);
        udp_sum.subtract({ hdr.ipv4.source });
        udp_sum.subtract({ hdr.ipv4.destination });
        udp_sum.subtract({ 8w0, hdr.ipv4.protocol });
        transition select(hdr.ipv4.ihl) {
            5: without_option;
            6: with_option;
            default: accept;
        }
    }

    state without_option {
        meta.bad_checksum = ipv4_sum.verify();
        transition select(hdr.ipv4.fragment_offset, hdr.ipv4.protocol) {
            (0, PROTOCOL_UDP): parse_udp;
            default: accept;
        }
    }

    state with_option {
        packet.extract(hdr.option);
        ipv4_sum.add(hdr.option);
        meta.bad_checksum = ipv4_sum.verify();
        transition select(hdr.ipv4.fragment_offset, hdr.ipv4.protocol) {
            (0, PROTOCOL_UDP): parse_udp;
            default: accept;
        }
    }

    state parse_udp {
        packet.extract(hdr.udp);
        udp_sum.subtract({ hdr.udp.checksum });
        udp_sum.subtract({ hdr.udp.source_port, hdr.udp.destination_port });
        meta.residual = udp_sum.get();
        transition accept;
    }
}

#include "pipeline.p4"
