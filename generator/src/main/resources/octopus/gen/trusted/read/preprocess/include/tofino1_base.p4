// Tofino without its blocks and packages.
#define OCTOPUS_TNA 1
#include "parts/tofino_base.p4"
#undef OCTOPUS_TNA
