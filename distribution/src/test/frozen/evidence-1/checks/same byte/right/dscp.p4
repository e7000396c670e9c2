// IPv4's second byte as a code point and two congestion bits.
#include <core.p4>

header ipv4_t { bit<4> version; bit<4> ihl; bit<6> dscp; bit<2> ecn; bit<144> rest; }

struct headers_t {
    ipv4_t ipv4;
}

parser Dscp(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.ipv4);
        transition select(hdr.ipv4.version) {
            4: accept;
        }
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(Dscp()) main;
