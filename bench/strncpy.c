// The benchmark's work for libFuzzer: glibc's strncpy against a port in C. The first byte of an input is n, and
// the rest is the source. It is built without AddressSanitizer, which would only slow it down.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *(*volatile oracle)(char *, const char *, size_t) = strncpy;
static size_t cases, lengths, counts;

// The same steps as the bundled port.
static char *port(char *dst, const char *src, size_t n) {
  size_t length = 0;
  while (length < n && src[length] != '\0') length++;
  memcpy(dst, src, length);
  memset(dst + length, 0, n - length);
  return dst;
}

static void print_totals(void) { printf("%zu %zu %zu\n", cases, lengths, counts); }

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc;
  (void)argv;
  return atexit(print_totals);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size == 0 || size > MAX_LEN + 1) return 0;
  size_t n = data[0] % (MAX_LEN + 1);
  char src[MAX_LEN + 1], expected[MAX_LEN + 1], actual[MAX_LEN + 1];
  memcpy(src, data + 1, size - 1);
  src[size - 1] = '\0';
  memset(expected, '#', sizeof expected);
  memset(actual, '#', sizeof actual);

  if (oracle(expected, src, n) - expected != port(actual, src, n) - actual) abort();
  if (memcmp(expected, actual, sizeof actual) != 0) abort();

  cases++;
  lengths += strlen(src);
  counts += n;
  return 0;
}
