// A deparser that emits all the headers at once.
#include <core.p4>
#include <v1model.p4>
#include "pipeline.p4"

control Assemble(packet_out packet, in headers_t hdr) {
    apply {
        packet.emit(hdr);
    }
}

V1Switch(Access(), NoSums(), Idle(), Idle(), NoSums(), Assemble()) main;
