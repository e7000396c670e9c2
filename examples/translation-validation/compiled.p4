// source.p4 in the form that a compiler gives it: inlined, unrolled, and with no ranges.
#include <core.p4>
#include "headers.p4"

parser Compiled(packet_in packet, out headers_t hdr) {
    bit<4> key_0;

    state start {
        packet.extract(hdr.ethernet);
        transition select(hdr.ethernet.ether_type[15:8], hdr.ethernet.ether_type[7:0]) {
            (8w0x88, 8w0x47): s1;
            (8w0x88, 8w0x48): s1;
            default: accept;
        }
    }

    state s1 {
        packet.extract(hdr.mpls[0]);
        transition select(hdr.mpls[0].bottom) {
            1w1: s4;
            default: s2;
        }
    }

    state s2 {
        packet.extract(hdr.mpls[1]);
        transition select(hdr.mpls[1].bottom) {
            1w1: s4;
            default: s3;
        }
    }

    state s3 {
        packet.extract(hdr.mpls[2]);
        transition select(hdr.mpls[2].bottom) {
            1w1: s4;
            default: reject;
        }
    }

    state s4 {
        key_0 = packet.lookahead<bit<4>>();
        transition select(key_0) {
            4w6: s6;
            4w4 &&& 4w0xd: s5;
            default: accept;
        }
    }

    state s5 {
        packet.extract(hdr.ipv4);
        transition accept;
    }

    state s6 {
        packet.extract(hdr.ipv6);
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(Compiled()) main;
