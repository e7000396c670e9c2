// The same with an emit for each header, but the one for the tag is lost.
#include <core.p4>
#include <v1model.p4>
#include "pipeline.p4"

control Assemble(packet_out packet, in headers_t hdr) {
    apply {
        packet.emit(hdr.ethernet);
        packet.emit(hdr.ipv4);
    }
}

V1Switch(Access(), NoSums(), Idle(), Idle(), NoSums(), Assemble()) main;
