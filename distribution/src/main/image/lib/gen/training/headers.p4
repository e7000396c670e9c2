#include <core.p4>
#include <v1model.p4>

#define WORDS(n) ((bit<32>) (n) * 32)

typedef bit<48> address_t;
enum bit<16> Kind { TAG = 0x8100, NET = 0x0800 }
error { BadVersion }
const bit<4> VERSION = 4;

header link_t { address_t to; address_t from; bit<16> kind; }
header tag_t { bit<3> priority; bit<1> drop; bit<12> id; bit<16> kind; }
header net_t { bit<4> version; bit<4> words; bit<8> next; int<16> offset; }
header options_t { varbit<320> bytes; }
header short_t { bit<8> value; }
header long_t { bit<16> value; }
header_union tail_t { short_t one; long_t two; }

struct headers_t { link_t link; tag_t[2] tags; net_t net; options_t options; tail_t tail; }
struct metadata_t { bool tagged; bit<12> id; bit<16> length; }

control Keep(inout headers_t hdr, inout metadata_t meta) { apply {} }
control Forward(inout headers_t hdr, inout metadata_t meta, inout standard_metadata_t standard) {
    action send(bit<9> port) { standard.egress_spec = port; }
    table route { key = { hdr.link.to : exact; } actions = { send; } }
    apply { route.apply(); }
}
control Emit(packet_out packet, in headers_t hdr) {
#ifdef BROKEN
    apply { packet.emit(hdr.link); packet.emit(hdr.net); packet.emit(hdr.tags); }
#else
    apply { packet.emit(hdr); }
#endif
}
