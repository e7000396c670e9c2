// The same change, without the zero byte that keeps each later byte in its half of the word.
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
        udp_sum.subtract({ hdr.ipv4.protocol, hdr.ipv4.source, hdr.ipv4.destination });
        transition select(hdr.ipv4.ihl) {
            5: after_ipv4;
            6: parse_option;
            default: accept;
        }
    }

    state parse_option {
        packet.extract(hdr.option);
        ipv4_sum.add(hdr.option);
        transition after_ipv4;
    }

    state after_ipv4 {
        meta.bad_checksum = ipv4_sum.verify();
        transition select(hdr.ipv4.fragment_offset, hdr.ipv4.protocol) {
            (0, PROTOCOL_UDP): parse_udp;
            default: accept;
        }
    }

    state parse_udp {
        packet.extract(hdr.udp);
        udp_sum.subtract({ hdr.udp.source_port, hdr.udp.destination_port, hdr.udp.checksum });
        udp_sum.subtract_all_and_deposit(meta.residual);
        transition accept;
    }
}

#include "pipeline.p4"
