/* The string helpers that C programmers write over and over. */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/* A new string of up to `count` bytes of `s` from `start`. A negative start counts from the end. */
char *substring(const char *s, int start, size_t count) {
  long length = (long)strlen(s);
  long from = start < 0 ? length + start : start;
  from = from < 0 ? 0 : from > length ? length : from;
  if (count > (size_t)(length - from)) count = (size_t)(length - from);
  char *result = malloc(count + 1);
  if (!result) return NULL;
  memcpy(result, s + from, count);
  result[count] = '\0';
  return result;
}

/* Ends `s` at its first `separator`, and returns what follows it, or NULL when there is none. */
char *split_first(char *s, int separator) {
  for (; *s; s++) {
    if (*s != (char)separator) continue;
    *s = '\0';
    return s + 1;
  }
  return NULL;
}

/* Cuts the white space off the end of `s`, and returns where the rest starts. */
char *trim(char *s) {
  while (is_space(*s)) s++;
  char *end = s + strlen(s);
  while (end > s && is_space(end[-1])) end--;
  *end = '\0';
  return s;
}

/* Shortens `s` by `n` bytes, or to nothing. */
void erase_last(char *s, size_t n) {
  size_t length = strlen(s);
  s[n < length ? length - n : 0] = '\0';
}

/* Where the last word starts, or NULL when there is no word. */
const char *last_word(const char *s) {
  const char *at = s + strlen(s);
  while (at > s && is_space(at[-1])) at--;
  if (at == s) return NULL;
  while (at > s && !is_space(at[-1])) at--;
  return at;
}

/* Copies as much of `src` as fits in `size` bytes with a terminator. True when all of it did. */
bool bounded_copy(char *dst, const char *src, size_t size) {
  if (size == 0) return false;
  size_t i = 0;
  for (; i + 1 < size && src[i]; i++) dst[i] = src[i];
  dst[i] = '\0';
  return src[i] == '\0';
}

/* Makes a line end in CRLF, in place of an LF or a CRLF that it has. It needs two bytes to spare. Returns the length. */
size_t end_with_crlf(char *line) {
  size_t length = strlen(line);
  if (length > 0 && line[length - 1] == '\n') length -= length > 1 && line[length - 2] == '\r' ? 2 : 1;
  memcpy(line + length, "\r\n", 3);
  return length + 2;
}

size_t count_words(const char *s) {
  size_t count = 0;
  for (; *s; s++) count += !is_space(*s) && (s[1] == '\0' || is_space(s[1]));
  return count;
}

void swap_bytes(void *a, void *b, size_t size) {
  unsigned char *left = a, *right = b;
  for (size_t i = 0; i < size; i++) {
    unsigned char held = left[i];
    left[i] = right[i];
    right[i] = held;
  }
}

/* A new string with `to` in place of each `from`, which must not be empty. */
char *replace_all(const char *s, const char *from, const char *to) {
  size_t from_length = strlen(from), to_length = strlen(to), matches = 0;
  for (const char *at = s; (at = strstr(at, from)); at += from_length) matches++;
  char *result = malloc(strlen(s) - matches * from_length + matches * to_length + 1);
  if (!result) return NULL;
  char *out = result;
  for (const char *at; (at = strstr(s, from)); s = at + from_length) {
    memcpy(out, s, (size_t)(at - s));
    memcpy(out + (at - s), to, to_length);
    out += (size_t)(at - s) + to_length;
  }
  strcpy(out, s);
  return result;
}

/* The first place where the needle's bytes occur in the haystack's, or NULL. */
const void *find_bytes(const void *haystack, size_t haystack_size, const void *needle, size_t needle_size) {
  for (size_t at = 0; at + needle_size <= haystack_size; at++) {
    if (memcmp((const char *)haystack + at, needle, needle_size) == 0) return (const char *)haystack + at;
  }
  return NULL;
}

struct label {
  uint8_t length;
  const char *text;
  struct {
    int16_t x, y;
  } corners[2];
};

/* Skips the spaces before the label's text, and gives the label a width of `advance` for each of up to 255 bytes. */
void fit_label(struct label *label, float advance) {
  while (*label->text == ' ') label->text++;
  size_t length = strlen(label->text);
  label->length = length > 255 ? 255 : (uint8_t)length;
  label->corners[1].x = (int16_t)(label->corners[0].x + (int)(advance * label->length));
}
