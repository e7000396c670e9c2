// A VLAN bridge for v1model.
#include <core.p4>
#include <v1model.p4>
#include "headers.p4"

parser Bridge(packet_in packet, out headers_t hdr, inout metadata_t meta,
              inout standard_metadata_t std) {
    state start {
        transition select(std.ingress_port) {
            CPU_PORT: parse_from_cpu;
            default: parse_ethernet;
        }
    }

    state parse_from_cpu {
        packet.extract(hdr.from_cpu);
        transition parse_ethernet;
    }

    state parse_ethernet {
        packet.extract(hdr.ethernet);
        meta.vlan_id = DEFAULT_VLAN;
        transition select(hdr.ethernet.ether_type) {
            ETHERTYPE_VLAN: parse_vlan;
            default: accept;
        }
    }

    state parse_vlan {
        packet.extract(hdr.vlan);
        meta.vlan_id = hdr.vlan.id;
        transition accept;
    }
}

control Sums(inout headers_t hdr, inout metadata_t meta) { apply {} }
control Stages(inout headers_t hdr, inout metadata_t meta, inout standard_metadata_t std) {
    apply {}
}
control Emit(packet_out packet, in headers_t hdr) { apply { packet.emit(hdr); } }

V1Switch(Bridge(), Sums(), Stages(), Stages(), Sums(), Emit()) main;
