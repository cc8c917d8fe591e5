#include "placement.h"

#include <string.h>

/* A larger window may reach down to where the next case has the images of its structs. */
enum { LARGEST_LEFT = 4096 };

void placement_clear(Placement *placed) {
  for (const Span *span = placed->blocks; span < placed->blocks + placed->count; span++)
    arena_restore(placed->arena, span->address, span->address + span->length);
  placed->is_left = false;
}

void placement_release(Placement *placed) {
  if (placed->is_left) placement_clear(placed);
  placed->is_clean = false;
}

const char *placement_read(Placement *placed, const Plan *plan, const Arena *arena) {
  const char *problem = plan_check_blocks(plan, arena);
  if (problem) return problem;
  if (placed->is_left) placement_clear(placed);
  placed->is_clean &= placed->arena == arena && placed->window <= (size_t)plan->header.window;
  placed->arena = arena;
  placed->window = (size_t)plan->header.window;
  placed->count = plan->header.block_count;
  for (int i = 0; i < placed->count; i++)
    placed->blocks[i] = (Span){(size_t)plan->blocks[i].address, (size_t)plan->blocks[i].length};
  return NULL;
}

bool placement_fill(Placement *placed, const uint8_t *staging) {
  const Arena *arena = placed->arena;
  bool dirty = !placed->is_clean && arena_first_change(arena, arena->port, placed->window, arena->size) >= 0;
  placed->is_clean = placed->is_left = false;
  for (const Span *span = placed->blocks; span < placed->blocks + placed->count; span++, staging += STAGING_STRIDE) {
    memcpy(arena->port + span->address, staging, span->length);
    memcpy(arena->oracle + span->address, staging, span->length);
  }
  return dirty;
}

/* A port that copies the oracle's overflow leaves the two copies equal, so look at the blocks' edges too. */
static bool oracle_left_its_blocks(const Placement *placed) {
  const Arena *arena = placed->arena;
  for (const Span *span = placed->blocks; span < placed->blocks + placed->count; span++) {
    size_t before = span->address - 1, after = span->address + span->length;
    if (arena->oracle[before] != arena->background[before]) return true;
    if (after < arena->size && arena->oracle[after] != arena->background[after]) return true;
  }
  return false;
}

bool placement_settle(Placement *placed, const Header *header) {
  const Arena *arena = placed->arena;
  size_t window = placed->window, length = arena->size - window;
  if (memcmp(arena->port + window, arena->oracle + window, length) != 0 || oracle_left_its_blocks(placed)) return false;
  /* A user's C may have left the same mark as the port, further from its blocks. */
  placed->is_clean = !header->guarded;
  placed->is_left = placed->is_clean && !header->changed && length <= LARGEST_LEFT;
  if (!placed->is_left) placement_clear(placed);
  return true;
}
