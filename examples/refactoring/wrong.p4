// The same refactoring with a slip: it looks for a transport header in later fragments too.
#include <core.p4>
#include <v1model.p4>
#include "headers.p4"

parser EdgeParser(packet_in packet, out headers_t hdr, inout metadata_t meta,
                  inout standard_metadata_t std) {
    bit<16> ether_type;

    state start {
        packet.extract(hdr.ethernet);
        ether_type = hdr.ethernet.ether_type;
        transition select(ether_type) {
            ETHERTYPE_VLAN: parse_vlan;
            default: network;
        }
    }

    state parse_vlan {
        packet.extract(hdr.vlan);
        ether_type = hdr.vlan.ether_type;
        transition network;
    }

    state network {
        transition select(ether_type) {
            ETHERTYPE_IPV4: parse_ipv4;
            ETHERTYPE_IPV6: parse_ipv6;
            default: accept;
        }
    }

    state parse_ipv4 {
        packet.extract(hdr.ipv4);
        meta.protocol = hdr.ipv4.protocol;
        transition select(hdr.ipv4.ihl) {
            5: transport;
            default: accept;
        }
    }

    state parse_ipv6 {
        packet.extract(hdr.ipv6);
        meta.protocol = hdr.ipv6.next_header;
        transition transport;
    }

    state transport {
        transition select(meta.protocol) {
            PROTOCOL_TCP: parse_tcp;
            PROTOCOL_UDP: parse_udp;
            default: accept;
        }
    }

    state parse_tcp {
        packet.extract(hdr.tcp);
        transition accept;
    }

    state parse_udp {
        packet.extract(hdr.udp);
        transition accept;
    }
}

#include "pipeline.p4"
