/* The case that was last copied into an arena: where its blocks lie, and what must be undone before the next. */
#pragma once

#include "oracle.h"

typedef struct {
  size_t address, length;
} Span;

typedef struct {
  const Arena *arena;
  size_t window;
  int count;
  Span blocks[MAX_BLOCKS];
  /* It has passed, so the port's window is the background outside the blocks. */
  bool is_clean;
  /* It has passed and its blocks are still in memory, since the next case will probably overwrite them. */
  bool is_left;
} Placement;

/* Takes the places of the plan's blocks, or says what is wrong with them. */
const char *placement_read(Placement *placed, const Plan *plan, const Arena *arena);

/* Copies the blocks into both memories. True when an earlier case had left a mark in the window. */
bool placement_fill(Placement *placed, const uint8_t *staging);

/* True when both sides left the same in the window, which is then ready for the next case. */
bool placement_settle(Placement *placed, const Header *header);

/* Puts the background in place of the blocks. */
void placement_clear(Placement *placed);

/* Call it before memory is looked at, or may be written by anything but a case. */
void placement_release(Placement *placed);
