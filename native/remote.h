/* Runs the plan's case on another C library, in a helper process that is linked with it. */
#pragma once

#include "oracle.h"

enum { MAX_SYMBOL = 256, MAX_WINDOW = 64 << 20 };

/* The helper gets a socket and this memory as its descriptors. A byte on the socket asks, and one answers. */
enum { HELPER_SOCKET, HELPER_MEMORY };

typedef struct {
  /* The plan's functions, with spaces between them. */
  char symbol[MAX_SYMBOL];
  size_t arena_size;
  Plan plan;
  uint8_t spill[SPILL_SIZE];
  uint8_t window[MAX_WINDOW];
} Exchange;

/* Leaves the plan, the oracle's memory and the spill area as oracle_run would. False if the helper gives no answer. */
bool remote_run(const char *helper, const char *symbol, Plan *plan, const Arena *arena, uint8_t *spill);
