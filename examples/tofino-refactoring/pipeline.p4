// What both versions have in common: the egress parser, and controls that stand for the real ones.
parser NatEgress(packet_in packet, out headers_t hdr, out metadata_t meta,
                 out egress_intrinsic_metadata_t intrinsic) {
    state start {
        packet.extract(intrinsic);
        packet.extract(hdr.ethernet);
        transition accept;
    }
}

control Stages(inout headers_t hdr, inout metadata_t meta) { apply {} }

control Emit(packet_out packet, inout headers_t hdr, in metadata_t meta) {
    apply { packet.emit(hdr); }
}

Pipeline(NatIngress(), Stages(), Emit(), NatEgress(), Stages(), Emit()) pipe;
Switch(pipe) main;
