// Reads the labels in a loop.
#include "headers.p4"

parser Looped(packet_in packet, out headers_t hdr, in port_t port) {
    state start {
        packet.extract(hdr.link);
        transition select(hdr.link.kind) {
            1: label;
            0x80 &&& 0xf0: message;
        }
    }
    state label {
        packet.extract(hdr.labels.next);
        transition select(hdr.labels.last.last) {
            0: label;
            1: message;
        }
    }
    state message {
        packet.extract(hdr.size);
        packet.extract(hdr.body, (bit<32>) hdr.size.bytes * 8);
        transition accept;
    }
}

Switch(Looped()) main;
