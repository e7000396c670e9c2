// A label-switching router as a person writes it: a loop, a sub-parser and a lookahead.
#include <core.p4>
#include "headers.p4"

parser Payload(packet_in packet, inout headers_t hdr) {
    state start {
        transition select(packet.lookahead<bit<4>>()) {
            4: ipv4;
            6: ipv6;
            default: accept;
        }
    }

    state ipv4 {
        packet.extract(hdr.ipv4);
        transition accept;
    }

    state ipv6 {
        packet.extract(hdr.ipv6);
        transition accept;
    }
}

parser Source(packet_in packet, out headers_t hdr) {
    Payload() payload;

    state start {
        packet.extract(hdr.ethernet);
        transition select(hdr.ethernet.ether_type) {
            0x8847 .. 0x8848: label;
            default: accept;
        }
    }

    state label {
        packet.extract(hdr.mpls.next);
        transition select(hdr.mpls.last.bottom) {
            0: label;
            1: below_labels;
        }
    }

    state below_labels {
        payload.apply(packet, hdr);
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(Source()) main;
