#include "comparators.h"

#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

static int by_byte(const void *a, const void *b) { return *(const uint8_t *)a - *(const uint8_t *)b; }

static int by_byte_descending(const void *a, const void *b) { return by_byte(b, a); }

static int by_byte_extreme(const void *a, const void *b) {
  int order = by_byte(a, b);
  return order < 0 ? INT_MIN : order > 0 ? INT_MAX : 0;
}

static int by_int(const void *a, const void *b) {
  int32_t left, right;
  memcpy(&left, a, sizeof left);
  memcpy(&right, b, sizeof right);
  return (left > right) - (left < right);
}

Comparator comparator_at(int index) {
  static const Comparator all[] = {by_byte, by_byte_descending, by_byte_extreme, by_int};
  return index >= 0 && index < (int)(sizeof all / sizeof all[0]) ? all[index] : NULL;
}
