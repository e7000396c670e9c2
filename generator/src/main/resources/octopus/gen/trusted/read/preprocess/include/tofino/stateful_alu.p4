// What Tofino adds to v1model for registers. Only controls can use these, so they are only named.
#pragma once
#include <core.p4>
extern DirectRegisterAction<T, U> {} extern RegisterAction<T, I, U> {} extern SelectorAction {}
extern math_unit<T, U> {}

#if V1MODEL_VERSION < 20200408
#define __REG_INDEX_ARG(type)
#else
#define __REG_INDEX_ARG(type) , type
#endif
