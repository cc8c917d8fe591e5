/* Small codecs, written as single-header libraries are. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Decodes padded base64. Returns the number of bytes, or -1 with `dst` untouched when the text is not valid. */
static int base64_decode(uint8_t *dst, const char *src) {
  static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  size_t digits = strspn(src, alphabet), padding = strspn(src + digits, "=");
  if (src[digits + padding] != '\0' || padding > 2 || (digits + padding) % 4 != 0) return -1;
  int length = 0;
  unsigned held = 0, bits = 0;
  for (size_t i = 0; i < digits; i++) {
    held = held << 6 | (unsigned)(strchr(alphabet, src[i]) - alphabet);
    if ((bits += 6) >= 8) dst[length++] = (uint8_t)(held >> (bits -= 8));
  }
  return length;
}

/* CRC-16 with the polynomial 0x1021, going on from `crc`. */
static inline uint16_t crc16(uint16_t crc, const uint8_t *data, size_t n) {
  while (n-- > 0) {
    crc ^= (uint16_t)(*data++ << 8);
    for (int bit = 0; bit < 8; bit++) crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0));
  }
  return crc;
}

/* Decodes one character, and returns where the next starts. A bad sequence is U+FFFD, and takes one byte. */
static inline const uint8_t *utf8_decode(const uint8_t s[4], uint32_t *code, int32_t *error) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  int length = s[0] < 0x80 ? 1 : s[0] < 0xc0 ? 0 : s[0] < 0xe0 ? 2 : s[0] < 0xf0 ? 3 : s[0] < 0xf8 ? 4 : 0;
  uint32_t value = length == 1 ? s[0] : s[0] & (0x7fu >> length);
  int bad = length == 0;
  for (int i = 1; i < length; i++) {
    bad |= (s[i] & 0xc0) != 0x80;
    value = value << 6 | (s[i] & 0x3f);
  }
  bad |= value < least[length] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff);
  *code = bad ? 0xfffd : value;
  if (error) *error = bad;
  return s + (bad ? 1 : length);
}
