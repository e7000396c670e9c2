// What Tofino adds to v1model for registers. Only controls can use these, so they are only named.
#ifndef OCTOPUS_STATEFUL_ALU
#define OCTOPUS_STATEFUL_ALU
#include <core.p4>
extern DirectRegisterAction<T, U> {} extern RegisterAction<T, I, U> {} extern SelectorAction {}
extern math_unit<T, U> {}
#endif
