// Tofino 2 without its blocks and packages.
#define OCTOPUS_TNA 2
#include "parts/tofino_base.p4"
#undef OCTOPUS_TNA
