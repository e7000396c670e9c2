// An untagged frame is given a tag for VLAN 1, so `admit` always reads a field that was written.
#include <core.p4>

header ethernet_t { bit<48> dst; bit<48> src; bit<16> ether_type; }
header vlan_t     { bit<3> pcp; bit<1> dei; bit<12> vid; bit<16> ether_type; }

struct headers_t {
    ethernet_t ethernet;
    vlan_t     vlan;
}

parser AccessPort(packet_in packet, out headers_t hdr) {
    state start {
        packet.extract(hdr.ethernet);
        transition select(hdr.ethernet.ether_type) {
            0x8100: tagged;
            default: untagged;
        }
    }

    state tagged {
        packet.extract(hdr.vlan);
        transition admit;
    }

    state untagged {
        hdr.vlan.setValid();
        hdr.vlan.pcp = 0;
        hdr.vlan.dei = 0;
        hdr.vlan.vid = 1;
        hdr.vlan.ether_type = hdr.ethernet.ether_type;
        transition admit;
    }

    state admit {
        transition select(hdr.vlan.vid) {
            0xfff: reject;
            default: accept;
        }
    }
}

parser Shape(packet_in packet, out headers_t hdr);
package Device(Shape p);
Device(AccessPort()) main;
