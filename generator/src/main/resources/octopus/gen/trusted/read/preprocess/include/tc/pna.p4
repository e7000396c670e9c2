// To a parser, PNA on Linux traffic control is the same as on BMv2.
#include "bmv2/pna.p4"
