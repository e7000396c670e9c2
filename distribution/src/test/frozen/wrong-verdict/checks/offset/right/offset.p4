// Rejects every packet, either after one byte or after two, which moves the payload.
#include <core.p4>

header byte_t { bit<8> value; }
struct headers_t { byte_t kind; }

parser Read(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.kind);
#ifdef LATE
        packet.advance(8);
#else
        packet.lookahead<bit<8>>();
#endif
        transition reject;
    }
}

parser Shape<H>(packet_in packet, out H hdr);
package Device<H>(Shape<H> shape);
Device(Read()) main;
