// What Tofino adds to v1model for programs converted from P4_14. A parser can call none of it.
#include <core.p4>
#if defined(_V1_MODEL_P4_) || defined(_TRANSLATE_TO_V1MODEL)
#define HashAlgorithm_t HashAlgorithm
#endif
