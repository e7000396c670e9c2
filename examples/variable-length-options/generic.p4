// Up to four type-length-value options, the last of kind 0. Every value is opaque.
#include <core.p4>

header option_t { bit<8> kind; bit<8> length; }
header value_t  { varbit<80> bytes; }

struct headers_t {
    option_t[4] option;
    value_t[4]  value;
}

parser Generic(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.option.next);
        transition select(hdr.option.last.kind, hdr.option.last.length) {
            (0, _): accept;
            (_, 2 .. 12): any_value;
        }
    }

    state any_value {
        packet.extract(hdr.value.next, ((bit<32>) hdr.option.last.length - 2) * 8);
        transition start;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(Generic()) main;
