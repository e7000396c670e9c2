// Reads two hops at once. If the route ended with the first, the second was really the service tag.
#include <core.p4>

header hop_t { bit<1> last; bit<15> port; }
header tag_t { bit<8> high; bit<8> low; }

struct headers_t {
    hop_t first;
    hop_t second;
    tag_t service;
}

parser TwoAtOnce(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.first);
        packet.extract(hdr.second);
        transition select(hdr.first.last, hdr.second.last) {
            (0, 0): start;
            (0, 1): service;
            (1, _): read_too_far;
        }
    }

    state service {
        packet.extract(hdr.service);
        transition accept;
    }

    state read_too_far {
        hdr.service.setValid();
        hdr.service.high = hdr.second.last ++ hdr.second.port[14:8];
        hdr.service.low = hdr.second.port[7:0];
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(TwoAtOnce()) main;
