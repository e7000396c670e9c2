// The version of PNA that has a pre-control, and tells the parser a direction and a pass.
#define OCTOPUS_COUNTS_PASSES
#include "parts/nic.p4"
#undef OCTOPUS_COUNTS_PASSES

enum PNA_Direction_t { NET_TO_HOST, HOST_TO_NET }
enum PNA_IdleTimeout_t { NO_TIMEOUT, NOTIFY_CONTROL }
enum PNA_PacketPath_t {
    FROM_NET_PORT, FROM_NET_LOOPEDBACK, FROM_NET_RECIRCULATED,
    FROM_HOST, FROM_HOST_LOOPEDBACK, FROM_HOST_RECIRCULATED
}

struct pna_main_parser_input_metadata_t {
    PNA_Direction_t direction; PassNumber_t pass; bool loopedback; PortId_t input_port;
}
struct pna_pre_input_metadata_t {
    PortId_t input_port; ParserError_t parser_error; PNA_Direction_t direction; PassNumber_t pass;
    bool loopedback;
}
struct pna_pre_output_metadata_t {
    bool decrypt; SecurityAssocId_t said; bit<16> decrypt_start_offset;
}
struct pna_main_input_metadata_t {
    PNA_Direction_t direction; PassNumber_t pass; bool loopedback; Timestamp_t timestamp;
    ParserError_t parser_error; ClassOfService_t class_of_service; PortId_t input_port;
}

@pure extern T SelectByDirection<T>(in PNA_Direction_t direction, in T n2h_value, in T h2n_value);

#include "parts/nic_blocks.p4"
control PreControlT<PH, PM>(
    in PH pre_hdr, inout PM pre_user_meta,
    in pna_pre_input_metadata_t istd, inout pna_pre_output_metadata_t ostd);
package PNA_NIC<PH, PM, MH, MM>(
    MainParserT<MH, MM> main_parser, PreControlT<PH, PM> pre_control,
    MainControlT<MH, MM> main_control, MainDeparserT<MH, MM> main_deparser);
