// What parsers need from the Portable NIC Architecture.
#ifndef __PNA_P4__
#define __PNA_P4__
#include <core.p4>

enum PNA_HashAlgorithm_t { TARGET_DEFAULT }
#include "parts/nic_with_pre_control.p4"

#endif
