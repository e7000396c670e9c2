// Everything after the parser. Octopus steps over it.

control CheckSums(inout headers_t hdr, inout metadata_t meta) {
    apply {}
}

control Ingress(inout headers_t hdr, inout metadata_t meta, inout standard_metadata_t std) {
    action discard() {
        mark_to_drop(std);
    }

    action send(bit<9> port, bit<48> neighbour) {
        std.egress_spec = port;
        hdr.ethernet.dst = neighbour;
    }

    table routes_v4 {
        key = { hdr.ipv4.dst: lpm; }
        actions = { send; discard; }
        default_action = discard();
    }

    table routes_v6 {
        key = { hdr.ipv6.dst: lpm; }
        actions = { send; discard; }
        default_action = discard();
    }

    apply {
        if (hdr.ipv4.isValid()) {
            routes_v4.apply();
        } else if (hdr.ipv6.isValid()) {
            routes_v6.apply();
        } else {
            discard();
        }
    }
}

control Egress(inout headers_t hdr, inout metadata_t meta, inout standard_metadata_t std) {
    apply {}
}

control UpdateSums(inout headers_t hdr, inout metadata_t meta) {
    apply {}
}

control Deparser(packet_out packet, in headers_t hdr) {
    apply {
        packet.emit(hdr);
    }
}

V1Switch(EdgeParser(), CheckSums(), Ingress(), Egress(), UpdateSums(), Deparser()) main;
