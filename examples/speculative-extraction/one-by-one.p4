// A source route of any length, read one hop at a time, and then a 16-bit service tag.
#include <core.p4>

header hop_t { bit<1> last; bit<15> port; }
header tag_t { bit<8> high; bit<8> low; }

struct headers_t {
    hop_t hop;
    tag_t service;
}

parser OneByOne(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.hop);
        transition select(hdr.hop.last) {
            0: start;
            1: service;
        }
    }

    state service {
        packet.extract(hdr.service);
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(OneByOne()) main;
