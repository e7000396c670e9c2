// The bridge, ported to Tofino. The default VLAN has a state of its own, so that no path writes
// vlan_id twice.
#include <core.p4>
#include <tna.p4>
#include "headers.p4"

// -DPORT_BITS=64 makes this the usual slip in a move to Tofino 2, whose port metadata is longer.
#ifndef PORT_BITS
#define PORT_BITS PORT_METADATA_SIZE
#endif

parser Bridge(packet_in packet, out headers_t hdr, out metadata_t meta,
              out ingress_intrinsic_metadata_t intrinsic) {
    state start {
        packet.extract(intrinsic);
        packet.advance(PORT_BITS);
        transition select(intrinsic.resubmit_flag, intrinsic.ingress_port) {
            (1, _): reject;
            (0, CPU_PORT): parse_from_cpu;
            default: parse_ethernet;
        }
    }

    state parse_from_cpu {
        packet.extract(hdr.from_cpu);
        transition parse_ethernet;
    }

    state parse_ethernet {
        packet.extract(hdr.ethernet);
        transition select(hdr.ethernet.ether_type) {
            ETHERTYPE_VLAN: parse_vlan;
            default: untagged;
        }
    }

    state untagged {
        meta.vlan_id = DEFAULT_VLAN;
        transition accept;
    }

    state parse_vlan {
        packet.extract(hdr.vlan);
        meta.vlan_id = hdr.vlan.id;
        transition accept;
    }
}

parser Leaving(packet_in packet, out headers_t hdr, out metadata_t meta,
               out egress_intrinsic_metadata_t intrinsic) {
    state start {
        packet.extract(intrinsic);
        transition accept;
    }
}

control Stages(inout headers_t hdr, inout metadata_t meta) { apply {} }
control Emit(packet_out packet, inout headers_t hdr, in metadata_t meta) {
    apply { packet.emit(hdr); }
}

Pipeline(Bridge(), Stages(), Emit(), Leaving(), Stages(), Emit()) pipe;
Switch(pipe) main;
