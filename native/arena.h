/* The memory that a case runs in: one copy for the port and one for the oracle. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  size_t size;
  uint8_t *port;
  uint8_t *oracle;
  /* What both copies hold between cases. */
  uint8_t *background;
  /* Once it is asked for: HIGH_BASE bytes that cost nothing until they are written, and then the port's copy again. */
  uint8_t *high;
} Arena;

#define HIGH_BASE ((size_t)1 << 31)

/* Maps `size` bytes, a multiple of the page size, between two inaccessible pages. NULL on failure. */
uint8_t *map_guarded(size_t size);

bool arena_init(Arena *arena, size_t size);
bool arena_map_high(Arena *arena);

/* The first offset in [from, to) where `copy` has left the background, or -1. */
int64_t arena_first_change(const Arena *arena, const uint8_t *copy, size_t from, size_t to);

/* Puts the background back into [from, to) of both copies. */
void arena_restore(const Arena *arena, size_t from, size_t to);
