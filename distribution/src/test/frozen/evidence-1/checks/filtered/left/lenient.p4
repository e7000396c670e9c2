// Takes any VXLAN header, and leaves it to a later table to drop those with bad flags.
#include <core.p4>

header udp_t   { bit<16> src_port; bit<16> dst_port; bit<16> length; bit<16> checksum; }
header vxlan_t { bit<8> flags; bit<24> reserved; bit<24> vni; bit<8> more_reserved; }

struct headers_t {
    udp_t   udp;
    vxlan_t vxlan;
}

parser Lenient(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.udp);
        transition select(hdr.udp.dst_port) {
            4789: vxlan;
            default: accept;
        }
    }

    state vxlan {
        packet.extract(hdr.vxlan);
        transition accept;
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(Lenient()) main;
