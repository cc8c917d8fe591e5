/* Calls a function whose signature is known only at run time. */
#pragma once

#include <stdint.h>

#if defined(__x86_64__)
#define INTEGER_REGISTERS 6
#elif defined(__aarch64__)
#define INTEGER_REGISTERS 8
#else
#error "libcdiff knows the calling conventions of x86-64 and AArch64 only."
#endif

enum { FLOAT_REGISTERS = 8, MAX_ARGS = 32 };

typedef union {
  int64_t integer;
  double real;
} Word;

typedef struct {
  int64_t integers[INTEGER_REGISTERS];
  double reals[FLOAT_REGISTERS];
  Word stack[MAX_ARGS];
  int integer_count, real_count, stack_count;
} Call;

static inline void call_begin(Call *call) { call->integer_count = call->real_count = call->stack_count = 0; }

static inline void call_push_integer(Call *call, int64_t value) {
  if (call->integer_count < INTEGER_REGISTERS) call->integers[call->integer_count++] = value;
  else call->stack[call->stack_count++].integer = value;
}

static inline void call_push_real(Call *call, double value) {
  if (call->real_count < FLOAT_REGISTERS) call->reals[call->real_count++] = value;
  else call->stack[call->stack_count++].real = value;
}

int64_t call_for_integer(void *function, const Call *call);
double call_for_double(void *function, const Call *call);
float call_for_float(void *function, const Call *call);
