// Uses the everyday parts of the language, so that their classes go into the class-data archive.
#include "headers.p4"

bit<16> bytes(in bit<4> words) { return (bit<16>) words << 2; }

parser Tail(packet_in packet, out tail_t tail) {
    state start {
        transition select(packet.lookahead<bit<8>>()[7:7]) { 0: one; default: two; }
    }
    state one { packet.extract(tail.one); transition accept; }
    state two { packet.extract(tail.two); transition accept; }
}

parser Read(packet_in packet, out headers_t hdr, inout metadata_t meta,
            inout standard_metadata_t standard) {
    value_set<bit<8>>(2) tunnels;
    Tail() tail;
    bit<16> kind = 0;

    @name(".start") state start {
        packet.extract(hdr.link);
        kind = hdr.link.kind;
        transition select(standard.ingress_port, kind) {
            (255, _): accept;
            (_, Kind.TAG &&& 0xefff): tag;
            (_, Kind.NET): net;
            default: accept;
        }
    }
    state tag {
        packet.extract(hdr.tags.next);
        meta.tagged = true;
        meta.id = hdr.tags.last.id;
        transition select(hdr.tags.last.kind) { Kind.TAG: tag; Kind.NET: net; default: accept; }
    }
    state net {
#if defined(SPLIT) && SPLIT > 0
        hdr.net = packet.lookahead<net_t>();
        packet.advance(32);
#else
        packet.extract(hdr.net);
#endif
        verify(hdr.net.version == VERSION && hdr.net.words >= 1, error.BadVersion);
        if (hdr.tags[0].isValid()) { meta.length = bytes(hdr.net.words) + 4; }
        else { meta.length = hdr.net.words > 2 ? 8w0 ++ hdr.net.next : 0; }
        packet.extract(hdr.options, WORDS(hdr.net.words - 1));
        transition select(hdr.net.next) {
#ifndef BROKEN
            6 .. 17: rest;
#endif
            tunnels: rest;
            default: accept;
        }
    }
    state rest { tail.apply(packet, hdr.tail); transition accept; }
}

V1Switch(Read(), Keep(), Forward(), Forward(), Keep(), Emit()) main;
