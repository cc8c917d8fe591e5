/*
 * On Linux, x86-64 and AArch64 fill the integer and the floating-point registers independently, and put what
 * is left on the stack in order, for variadic and fixed functions alike. So one variadic call that passes
 * every register and then the stack words reaches any mix of integers, pointers and doubles.
 */
#include "call.h"

#define FOUR(array, at) (array)[at], (array)[at + 1], (array)[at + 2], (array)[at + 3]
#define EIGHT(array, at) FOUR(array, at), FOUR(array, at + 4)
#if INTEGER_REGISTERS == 6
#define INTEGERS(call) FOUR(call->integers, 0), call->integers[4], call->integers[5]
#else
#define INTEGERS(call) EIGHT(call->integers, 0)
#endif
#define REGISTERS(call) INTEGERS(call), EIGHT(call->reals, 0)
#define STACK(words) EIGHT(words, 0), EIGHT(words, 8), EIGHT(words, 16), EIGHT(words, 24)

#define DEFINE_CALL(name, type)                                   \
  type name(void *function, const Call *call) {                   \
    type (*target)(int64_t, ...) = function;                      \
    if (call->stack_count == 0) return target(REGISTERS(call));   \
    const int64_t *words = &call->stack[0].integer;               \
    return target(REGISTERS(call), STACK(words));                 \
  }

DEFINE_CALL(call_for_integer, int64_t)
DEFINE_CALL(call_for_double, double)
DEFINE_CALL(call_for_float, float)
