#include "arena.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PERIOD = 61 };

uint8_t *map_guarded(size_t size) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  if (size == 0 || size % page != 0) return NULL;
  uint8_t *start = mmap(NULL, size + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED || mprotect(start + page, size, PROT_READ | PROT_WRITE) != 0) return NULL;
  return start + page;
}

bool arena_init(Arena *arena, size_t size) {
  *arena = (Arena){size, map_guarded(size), map_guarded(size), map_guarded(size), NULL};
  if (!arena->port || !arena->oracle || !arena->background) return false;
  /* The pattern varies, so that copying one gap into another shows. It counts from the end, as the layout
     does, so that a buffer has the same neighbours in an arena of any size. */
  uint8_t *end = arena->background + size;
  for (size_t i = 0; i < PERIOD; i++) *(end - 1 - i) = (uint8_t)(0xa1 + i);
  for (size_t done = PERIOD; done < size; done *= 2) {
    size_t more = done < size - done ? done : size - done;
    memcpy(end - done - more, end - more, more);
  }
  /* A last terminator: reading too far runs off the end only in cases that ask for that placement. */
  memset(arena->background + size - 12, 0, 4);
  arena_restore(arena, 0, size);
  return true;
}

bool arena_map_high(Arena *arena) {
  enum { ACCESS = PROT_READ | PROT_WRITE };
  uint8_t *high = mmap(NULL, HIGH_BASE + arena->size, ACCESS, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (high == MAP_FAILED) return false;
  /* Only a file can be mapped twice, so the port's copy moves into one. */
  int file = memfd_create("libcdiff", MFD_CLOEXEC);
  bool mapped = file >= 0 && write(file, arena->port, arena->size) == (ssize_t)arena->size &&
                mmap(high + HIGH_BASE, arena->size, ACCESS, MAP_SHARED | MAP_FIXED, file, 0) != MAP_FAILED &&
                mmap(arena->port, arena->size, ACCESS, MAP_SHARED | MAP_FIXED, file, 0) != MAP_FAILED;
  if (file >= 0) close(file);
  if (mapped) arena->high = high;
  else munmap(high, HIGH_BASE + arena->size);
  return mapped;
}

int64_t arena_first_change(const Arena *arena, const uint8_t *copy, size_t from, size_t to) {
  enum { STRIDE = 256, STRETCH = PERIOD * 192 };
  /* One stretch of the pattern serves for all but the end, and stays in the cache. */
  const uint8_t *pattern = arena->background + from % PERIOD;
  while (to - from > 2 * STRETCH && memcmp(copy + from, pattern, STRETCH) == 0) from += STRETCH;
  if (memcmp(copy + from, arena->background + from, to - from) == 0) return -1;
  while (to - from > STRIDE && memcmp(copy + from, arena->background + from, STRIDE) == 0) from += STRIDE;
  while (copy[from] == arena->background[from]) from++;
  return (int64_t)from;
}

void arena_restore(const Arena *arena, size_t from, size_t to) {
  memcpy(arena->port + from, arena->background + from, to - from);
  memcpy(arena->oracle + from, arena->background + from, to - from);
}
