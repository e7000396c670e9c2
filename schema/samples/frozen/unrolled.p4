// Looks ahead to count the labels. With TRUNK_ONLY, port 0 takes no labels.
#include "headers.p4"

parser Unrolled(packet_in packet, out headers_t hdr, in port_t port) {
    state start {
        packet.extract(hdr.link);
        transition select(hdr.link.kind, port.number) {
#ifdef TRUNK_ONLY
            (1, 0): reject;
#endif
            (1, _): count;
            (0x80 .. 0x8f, _): message;
        }
    }
    state count {
        transition select(packet.lookahead<label_t>().last) {
            0: two;
            1: one;
        }
    }
    state one {
        packet.extract(hdr.labels[0]);
        transition message;
    }
    state two {
        packet.extract(hdr.labels[0]);
        packet.extract(hdr.labels[1]);
        verify(hdr.labels[1].last == 1, error.StackOutOfBounds);
        transition message;
    }
    state message {
        packet.extract(hdr.size);
        packet.extract(hdr.body, (bit<32>) hdr.size.bytes << 3);
        transition accept;
    }
}

Switch(Unrolled()) main;
