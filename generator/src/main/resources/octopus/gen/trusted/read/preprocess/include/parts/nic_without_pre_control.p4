// The version of PNA that has no pre-control. OCTOPUS_TC is defined for Linux traffic control.
enum PNA_HashAlgorithm_t {
    IDENTITY, CRC32, CRC32_CUSTOM, CRC16, CRC16_CUSTOM, ONES_COMPLEMENT16, TARGET_DEFAULT
}
enum PNA_IdleTimeout_t { NO_TIMEOUT, NOTIFY_CONTROL, AUTO_DELETE }
enum PNA_Source_t { FROM_HOST, FROM_NET }
#define PNA_PLACEHOLDER_CORE_TYPES
#include "parts/nic.p4"

typedef bit<1> AddEntryErrorStatus_t;
const AddEntryErrorStatus_t ADD_ENTRY_SUCCESS = 0;
const AddEntryErrorStatus_t ADD_ENTRY_NOT_DONE = 1;

struct pna_main_parser_input_metadata_t { bool recirculated; PortId_t input_port; }
struct pna_main_input_metadata_t {
    bool recirculated;
#ifdef OCTOPUS_TC
    bool recirculate;
#endif
    Timestamp_t timestamp; ParserError_t parser_error;
    ClassOfService_t class_of_service; PortId_t input_port;
}

extern bool is_host_port(in PortId_t p);
extern bool is_net_port(in PortId_t p);
@pure
extern T SelectByDirection<T>(in bool is_network_port, in T from_net_value, in T from_host_value);

#include "parts/nic_blocks.p4"
package PNA_NIC<MH, MM>(
    MainParserT<MH, MM> main_parser, MainControlT<MH, MM> main_control,
    MainDeparserT<MH, MM> main_deparser);
