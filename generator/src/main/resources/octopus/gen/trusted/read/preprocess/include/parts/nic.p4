// What every version of the Portable NIC Architecture has.
#define OCTOPUS_TYPE(name) PNA_##name
#define OCTOPUS_FUNCTION(name) pna_##name
#define OCTOPUS_PURE
#define OCTOPUS_READS
#include "parts/portable.p4"
OCTOPUS_NUMBER(ExpireTimeProfileId, 8, 8)
OCTOPUS_NUMBER(FlowId, 32, 32)
OCTOPUS_NUMBER(InterfaceId, 32, 32)
OCTOPUS_NUMBER(MirrorSessionId, 16, 16)
OCTOPUS_NUMBER(MirrorSlotId, 8, 8)
OCTOPUS_NUMBER(MulticastInstance, 16, 16)
OCTOPUS_NUMBER(SecurityAssocId, 32, 32)
#ifdef OCTOPUS_COUNTS_PASSES
OCTOPUS_NUMBER(PassNumber, 3, 8)
#endif
#undef OCTOPUS_NUMBER
#undef OCTOPUS_READS
#undef OCTOPUS_PURE
#undef OCTOPUS_FUNCTION
#undef OCTOPUS_TYPE

const InterfaceId_t PNA_PORT_CPU = (InterfaceId_t) 32w0xFFFF_FFFD;
const MirrorSessionId_t PNA_MIRROR_SESSION_TO_CPU = (MirrorSessionId_t) 16w0;

struct pna_main_output_metadata_t { ClassOfService_t class_of_service; }

extern FlowId_t allocate_flow_id();
