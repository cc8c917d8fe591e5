/*
 * Linked into a user's C, and not into the addon. Blocks get room to spare, so that a small overflow does not wreck
 * the heap, and their true sizes are remembered, so that the addon can tell a result that outgrew its block.
 */
#undef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#include <stddef.h>
#include <stdint.h>
#include <string.h>

void *__real_malloc(size_t size);
void *__real_realloc(void *block, size_t size);

enum { REMEMBERED = 64, SPARE = 256 };

static struct {
  uintptr_t start;
  size_t size;
} blocks[REMEMBERED];
static unsigned next;

static size_t with_spare(size_t size) { return size < SIZE_MAX / 4 ? 2 * size + SPARE : size; }

static void *remember(void *block, size_t size, size_t kept) {
  if (!block) return NULL;
  /* What the function does not write must not depend on what the heap held before. */
  if (size < 1 << 24) memset((char *)block + kept, '#', size - kept + 1);
  blocks[next % REMEMBERED].start = (uintptr_t)block;
  blocks[next++ % REMEMBERED].size = size;
  return block;
}

/* The size that was asked for, once, or SIZE_MAX for a block that came from elsewhere. */
size_t libcdiff_take_block_size(const void *block) {
  size_t size = SIZE_MAX;
  for (unsigned age = REMEMBERED; age > 0; age--) {
    unsigned i = (next - age) % REMEMBERED;
    if (blocks[i].start != (uintptr_t)block) continue;
    size = blocks[i].size;
    blocks[i].start = 0;
  }
  return size;
}

void __real_free(void *block);

void __wrap_free(void *block) {
  libcdiff_take_block_size(block);
  __real_free(block);
}

void *__wrap_malloc(size_t size) { return remember(__real_malloc(with_spare(size)), size, 0); }

void *__wrap_realloc(void *block, size_t size) {
  size_t before = block ? libcdiff_take_block_size(block) : 0;
  return remember(__real_realloc(block, with_spare(size)), size, before < size ? before : size);
}

void *__wrap_calloc(size_t count, size_t size) {
  size_t total;
  if (__builtin_mul_overflow(count, size, &total)) return NULL;
  void *block = __wrap_malloc(total);
  return block ? memset(block, 0, total) : NULL;
}

char *__wrap_strndup(const char *text, size_t most) {
  size_t length = strnlen(text, most);
  char *copy = __wrap_malloc(length + 1);
  if (copy) *((char *)memcpy(copy, text, length) + length) = '\0';
  return copy;
}

char *__wrap_strdup(const char *text) { return __wrap_strndup(text, strlen(text)); }
