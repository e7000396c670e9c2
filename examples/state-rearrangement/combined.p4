// GRE again: it branches on the flags alone, and then reads all the rest at once.
#include <core.p4>

header flags_t { bit<4> bits; }
header short_t { bit<28> bits; }
header mid_t   { bit<60> bits; }
header long_t  { bit<92> bits; }

struct headers_t {
    flags_t flags;
    short_t no_option;
    mid_t   one_option;
    long_t  two_options;
}

parser Combined(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.flags);
        transition select(hdr.flags.bits) {
            0b0000: no_option;
            0b0001 .. 0b0010: one_option;
            0b0011: two_options;
        }
    }

    state no_option {
        packet.extract(hdr.no_option);
        transition accept;
    }

    state one_option {
        packet.extract(hdr.one_option);
        transition accept;
    }

    state two_options {
        packet.extract(hdr.two_options);
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(Combined()) main;
