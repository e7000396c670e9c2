// The parser of an edge switch. edge.json is a build of it without WITH_QINQ.
#include <v1model.p4>

error { BadVersion }

header ethernet_t { bit<48> dst; bit<48> src; bit<16> ether_type; }
header vlan_t { bit<4> flags; bit<12> id; bit<16> ether_type; }
header ipv4_t { bit<4> version; bit<4> ihl; bit<152> rest; varbit<320> options; }

struct headers_t { ethernet_t ethernet; vlan_t[2] vlan; ipv4_t ipv4; }
struct bridge_t { bool tagged; bit<12> vlan_id; }
struct meta_t { bridge_t bridge; }

parser Edge(packet_in packet, out headers_t hdr, inout meta_t meta,
            inout standard_metadata_t standard_metadata) {
    state start {
        packet.extract(hdr.ethernet);
        transition select(hdr.ethernet.ether_type) {
#ifdef WITH_QINQ
            0x88a8: vlan;
#endif
            0x8100: vlan;
            0x0800: ipv4;
            default: accept;
        }
    }
    state vlan {
        packet.extract(hdr.vlan.next);
        meta.bridge = { true, hdr.vlan.last.id };
        transition select(hdr.vlan.last.ether_type) {
            0x8100: vlan;
            0x0800: ipv4;
            default: accept;
        }
    }
    state ipv4 {
        bit<8> first = packet.lookahead<bit<8>>();
        verify(first[7:4] == 4, error.BadVersion);
        verify(first[3:0] >= 5, error.HeaderTooShort);
        packet.extract(hdr.ipv4, (bit<32>) (first[3:0] - 5) * 32);
        transition accept;
    }
}

control Sums(inout headers_t hdr, inout meta_t meta) { apply {} }
control Stage(inout headers_t hdr, inout meta_t meta, inout standard_metadata_t sm) { apply {} }
control Emit(packet_out packet, in headers_t hdr) { apply { packet.emit(hdr); } }

V1Switch(Edge(), Sums(), Stage(), Stage(), Sums(), Emit()) main;
