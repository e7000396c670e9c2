// What parsers need from AMD's Vitis Net P4.
#pragma once
#include <core.p4>

error { HeaderDepthLimitExceeded }

enum CounterType_t { PACKETS, BYTES, PACKETS_AND_BYTES }
enum HashAlgorithm_t { CRC32, CRC16, ONES_COMPLEMENT16 }

struct standard_metadata_t {
    bit<1> drop; bit<64> ingress_timestamp; bit<16> parsed_bytes; error parser_error;
}

// These are only named, so that a parser which uses one is refused.
extern Checksum<H> {} extern Counter<W, S> {} extern InternetChecksum {} extern UserExtern<I, O> {}

#define OCTOPUS_METADATA inout M meta, inout standard_metadata_t standard_metadata
parser Parser<H, M>(packet_in b, out H hdr, OCTOPUS_METADATA);
control MatchAction<H, M>(inout H hdr, OCTOPUS_METADATA);
control Deparser<H, M>(packet_out b, in H hdr, OCTOPUS_METADATA);
#undef OCTOPUS_METADATA
package XilinxPipeline<H, M>(Parser<H, M> p, MatchAction<H, M> ma, Deparser<H, M> dep);
