// What parsers need from the Portable NIC Architecture on BMv2.
#ifndef __PNA_P4__
#define __PNA_P4__
#include <core.p4>
#include "parts/nic_without_pre_control.p4"
#endif
