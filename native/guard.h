/* Turns a touch of the page after an arena into a result, so that a user's C can fail without ending the process. */
#pragma once

#include <setjmp.h>

#include "arena.h"

typedef struct {
  sigjmp_buf escape;
  /* The arena whose guard page is watched, or NULL outside a guarded call. */
  const Arena *volatile arena;
  volatile size_t offset;
} Guard;

extern Guard guard;

/* Faults anywhere else go on to the handler that was there before. */
void guard_install(void);

/* The size of a string with its terminator, or 0 if it runs into memory that cannot be read. */
size_t guard_string_size(const char *text);
