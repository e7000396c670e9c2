// Its two forms take relations among counters, and Z3, to be shown the same.
#include <core.p4>

header length_t { bit<8> words; bit<32> a; bit<32> b; }
struct headers_t { length_t length; }

parser Skip(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.length);
        bit<32> words = (bit<32>) hdr.length.words;
#ifdef TWICE
        packet.advance(words * 16);
        packet.advance(words * 16);
        bit<32> product = hdr.length.a * (hdr.length.b + 1);
#else
        packet.advance(words * 32);
        bit<32> product = hdr.length.a * hdr.length.b + hdr.length.a;
#endif
        transition select(product) { 6: reject; default: accept; }
    }
}
