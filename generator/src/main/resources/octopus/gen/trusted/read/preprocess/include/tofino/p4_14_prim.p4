// What Tofino adds to v1model for programs converted from P4_14. A parser can call none of it.
#include <core.p4>
#ifdef _V1_MODEL_P4_
#define HashAlgorithm_t HashAlgorithm
#endif
