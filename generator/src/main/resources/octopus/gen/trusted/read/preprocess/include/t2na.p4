// What parsers need from the Tofino 2 Native Architecture.
#ifndef _TOFINO2_NATIVE_ARCHITECTURE_
#define _TOFINO2_NATIVE_ARCHITECTURE_
#define OCTOPUS_TNA 2
#include "parts/tofino_blocks.p4"
#undef OCTOPUS_TNA
#endif
