// What parsers and deparsers need from the Portable Switch Architecture, with the widths of BMv2
// and DPDK.
#ifndef __PSA_P4__
#define __PSA_P4__
#include <core.p4>

enum PSA_HashAlgorithm_t {
    IDENTITY, CRC32, CRC32_CUSTOM, CRC16, CRC16_CUSTOM, ONES_COMPLEMENT16, TARGET_DEFAULT
}
enum PSA_IdleTimeout_t { NO_TIMEOUT, NOTIFY_CONTROL }
enum PSA_PacketPath_t {
    NORMAL, NORMAL_UNICAST, NORMAL_MULTICAST, CLONE_I2E, CLONE_E2E, RESUBMIT, RECIRCULATE
}

#define OCTOPUS_TYPE(name) PSA_##name
#define OCTOPUS_FUNCTION(name) psa_##name
#define OCTOPUS_PURE @pure
#define OCTOPUS_READS @noSideEffects
#include "parts/portable.p4"
OCTOPUS_NUMBER(CloneSessionId, 16, 16)
OCTOPUS_NUMBER(EgressInstance, 16, 16)
#undef OCTOPUS_NUMBER
#undef OCTOPUS_READS
#undef OCTOPUS_PURE
#undef OCTOPUS_FUNCTION
#undef OCTOPUS_TYPE

const CloneSessionId_t PSA_CLONE_SESSION_TO_CPU = (CloneSessionId_t) 16w0;
const PortId_t PSA_PORT_CPU = (PortId_t) 32w0xFFFF_FFFD;
const PortId_t PSA_PORT_RECIRCULATE = (PortId_t) 32w0xFFFF_FFFA;

struct psa_ingress_parser_input_metadata_t { PortId_t ingress_port; PSA_PacketPath_t packet_path; }
struct psa_egress_parser_input_metadata_t { PortId_t egress_port; PSA_PacketPath_t packet_path; }

// Parsers are not given these, but a program may keep a copy of one in its own metadata.
struct psa_ingress_input_metadata_t {
    PortId_t ingress_port; PSA_PacketPath_t packet_path; Timestamp_t ingress_timestamp;
    ParserError_t parser_error;
}
struct psa_ingress_output_metadata_t {
    ClassOfService_t class_of_service; bool clone; CloneSessionId_t clone_session_id; bool drop;
    bool resubmit; MulticastGroup_t multicast_group; PortId_t egress_port;
}
struct psa_egress_input_metadata_t {
    ClassOfService_t class_of_service; PortId_t egress_port; PSA_PacketPath_t packet_path;
    EgressInstance_t instance; Timestamp_t egress_timestamp; ParserError_t parser_error;
}
struct psa_egress_output_metadata_t { bool clone; CloneSessionId_t clone_session_id; bool drop; }
struct psa_egress_deparser_input_metadata_t { PortId_t egress_port; }

extern void assert(in bool check);
extern void assume(in bool check);
@pure extern bool psa_normal(in psa_ingress_output_metadata_t istd);
@pure extern bool psa_resubmit(in psa_ingress_output_metadata_t istd);
@pure extern bool psa_clone_i2e(in psa_ingress_output_metadata_t istd);
@pure extern bool psa_clone_e2e(in psa_egress_output_metadata_t istd);
@pure extern bool psa_recirculate(
    in psa_egress_output_metadata_t istd, in psa_egress_deparser_input_metadata_t edstd);
extern BufferingQueueingEngine { BufferingQueueingEngine(); }
extern PacketReplicationEngine { PacketReplicationEngine(); }

parser IngressParser<H, M, RESUBM, RECIRCM>(
    packet_in buffer, out H parsed_hdr, inout M user_meta,
    in psa_ingress_parser_input_metadata_t istd,
    in RESUBM resubmit_meta, in RECIRCM recirculate_meta);
control Ingress<H, M>(
    inout H hdr, inout M user_meta,
    in psa_ingress_input_metadata_t istd, inout psa_ingress_output_metadata_t ostd);
control IngressDeparser<H, M, CI2EM, RESUBM, NM>(
    packet_out buffer, out CI2EM clone_i2e_meta, out RESUBM resubmit_meta, out NM normal_meta,
    inout H hdr, in M meta, in psa_ingress_output_metadata_t istd);
package IngressPipeline<IH, IM, NM, CI2EM, RESUBM, RECIRCM>(
    IngressParser<IH, IM, RESUBM, RECIRCM> ip, Ingress<IH, IM> ig,
    IngressDeparser<IH, IM, CI2EM, RESUBM, NM> id);

parser EgressParser<H, M, NM, CI2EM, CE2EM>(
    packet_in buffer, out H parsed_hdr, inout M user_meta,
    in psa_egress_parser_input_metadata_t istd,
    in NM normal_meta, in CI2EM clone_i2e_meta, in CE2EM clone_e2e_meta);
control Egress<H, M>(
    inout H hdr, inout M user_meta,
    in psa_egress_input_metadata_t istd, inout psa_egress_output_metadata_t ostd);
control EgressDeparser<H, M, CE2EM, RECIRCM>(
    packet_out buffer, out CE2EM clone_e2e_meta, out RECIRCM recirculate_meta, inout H hdr,
    in M meta, in psa_egress_output_metadata_t istd, in psa_egress_deparser_input_metadata_t edstd);
package EgressPipeline<EH, EM, NM, CI2EM, CE2EM, RECIRCM>(
    EgressParser<EH, EM, NM, CI2EM, CE2EM> ep, Egress<EH, EM> eg,
    EgressDeparser<EH, EM, CE2EM, RECIRCM> ed);

package PSA_Switch<IH, IM, EH, EM, NM, CI2EM, CE2EM, RESUBM, RECIRCM>(
    IngressPipeline<IH, IM, NM, CI2EM, RESUBM, RECIRCM> ingress, PacketReplicationEngine pre,
    EgressPipeline<EH, EM, NM, CI2EM, CE2EM, RECIRCM> egress, BufferingQueueingEngine bqe);

#endif
