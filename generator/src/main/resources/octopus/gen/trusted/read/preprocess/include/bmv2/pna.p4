// What parsers need from the Portable NIC Architecture on BMv2, which has no pre-control.
#ifndef __PNA_P4__
#define __PNA_P4__
#include <core.p4>

enum PNA_HashAlgorithm_t {
    IDENTITY, CRC32, CRC32_CUSTOM, CRC16, CRC16_CUSTOM, ONES_COMPLEMENT16, TARGET_DEFAULT
}
enum PNA_Source_t { FROM_HOST, FROM_NET }
#include "parts/nic.p4"

struct pna_main_parser_input_metadata_t { bool recirculated; PortId_t input_port; }
struct pna_main_input_metadata_t {
    bool recirculated; Timestamp_t timestamp; ParserError_t parser_error;
    ClassOfService_t class_of_service; PortId_t input_port;
}

extern bool is_host_port(in PortId_t p);
extern bool is_net_port(in PortId_t p);
extern T SelectByDirection<T>(in bool is_network_port, in T from_net_value, in T from_host_value);

#include "parts/nic_blocks.p4"
package PNA_NIC<MH, MM>(
    MainParserT<MH, MM> main_parser, MainControlT<MH, MM> main_control,
    MainDeparserT<MH, MM> main_deparser);

#endif
