// To a parser, PSA is the same on every target.
#include "psa.p4"
