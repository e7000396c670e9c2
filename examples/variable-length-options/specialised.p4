// The same options, with the segment size and the timestamp decoded into headers of their own.
#include <core.p4>

header option_t { bit<8> kind; bit<8> length; }
header value_t  { varbit<80> bytes; }
header size_t   { bit<16> bytes; }
header stamp_t  { bit<32> sent; bit<32> echoed; }

struct headers_t {
    option_t[4] option;
    value_t[4]  value;
    size_t      segment_size;
    stamp_t     timestamp;
}

parser Specialised(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.option.next);
        transition select(hdr.option.last.kind, hdr.option.last.length) {
            (0, _): accept;
            (2, 4): segment_size;
            (8, 10): timestamp;
            (_, 2 .. 12): any_value;
        }
    }

    state segment_size {
        packet.extract(hdr.segment_size);
        transition start;
    }

    state timestamp {
        packet.extract(hdr.timestamp);
        transition start;
    }

    state any_value {
        packet.extract(hdr.value.next, ((bit<32>) hdr.option.last.length - 2) * 8);
        transition start;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(Specialised()) main;
