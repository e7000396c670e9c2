// GRE with an optional key and sequence number, a state for each.
#include <core.p4>

header gre_t  { bit<2> reserved; bit<1> has_key; bit<1> has_sequence; bit<12> rest; bit<16> protocol; }
header word_t { bit<32> value; }

struct headers_t {
    gre_t  gre;
    word_t key;
    word_t sequence;
}

parser Stepwise(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.gre);
        transition select(hdr.gre.reserved, hdr.gre.has_key) {
            (0, 1): key;
            (0, 0): after_key;
        }
    }

    state key {
        packet.extract(hdr.key);
        transition after_key;
    }

    state after_key {
        transition select(hdr.gre.has_sequence) {
            1: sequence;
            0: accept;
        }
    }

    state sequence {
        packet.extract(hdr.sequence);
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(Stepwise()) main;
