import { type Env, newString, type Ptr, readString, type Size, writeString } from 'libcdiff/env';
import { strlen } from 'libcdiff/ports';
import * as right from './port.js';

/** With a negative start, the end is counted from the wrong side. */
export function substring(env: Env, s: Ptr, start: number, count: Size): Ptr {
  return newString(env, readString(env, s).slice(start, start + count));
}

/** Does not narrow the separator to a byte. */
export function split_first(env: Env, s: Ptr, separator: number): Ptr {
  const at = env.mem.subarray(s, s + strlen(env, s)).indexOf(separator);
  if (at < 0) return 0;
  env.mem[s + at] = 0;
  return s + at + 1;
}

/** JavaScript's white space includes the no-break space. */
export function trim(env: Env, s: Ptr): Ptr {
  const text = readString(env, s);
  const start = s + text.length - text.trimStart().length;
  env.mem[start + text.trim().length] = 0;
  return start;
}

/** `slice(0, -0)` is empty. */
export function erase_last(env: Env, s: Ptr, n: Size): void {
  env.mem[s + readString(env, s).slice(0, -n).length] = 0;
}

/** Takes the nothing after a trailing space for a word. */
export function last_word(env: Env, s: Ptr): Ptr {
  const text = readString(env, s);
  return /[^ \t-\r]/.test(text) ? s + text.length - (text.split(/[ \t-\r]/).at(-1)?.length ?? 0) : 0;
}

/** Writes a terminator even when there is no room for one. */
export function bounded_copy(env: Env, dst: Ptr, src: Ptr, size: Size): boolean {
  writeString(env, dst, readString(env, src, size - 1));
  return strlen(env, src) < size;
}

/** Doubles the CR of a line that already ends in CRLF. */
export function end_with_crlf(env: Env, line: Ptr): Size {
  return strlen(env, writeString(env, line, `${readString(env, line).replace(/\n$/, '')}\r\n`));
}

/** Counts the empty strings that `split` leaves at the ends. */
export function count_words(env: Env, s: Ptr): Size {
  return readString(env, s).split(/[ \t-\r]+/).length;
}

/** `subarray` is a view, and not a copy. */
export function swap_bytes({ mem }: Env, a: Ptr, b: Ptr, size: Size): void {
  const held = mem.subarray(a, a + size);
  mem.copyWithin(a, b, b + size);
  mem.set(held, b);
}

/** `$&` and its like are special in a replacement. */
export function replace_all(env: Env, s: Ptr, from: Ptr, to: Ptr): Ptr {
  return newString(env, readString(env, s).replaceAll(readString(env, from), readString(env, to)));
}

/** Stops at a NUL. */
export function find_bytes(env: Env, haystack: Ptr, haystackSize: Size, needle: Ptr, needleSize: Size): Ptr {
  const at = readString(env, haystack, haystackSize).indexOf(readString(env, needle, needleSize));
  return at < 0 ? 0 : haystack + at;
}

/** Takes `+` and `/` for each other. Only valid text shows it. */
export function base64_decode(env: Env, dst: Ptr, src: Ptr): number {
  const text = readString(env, src);
  if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) return -1;
  const decoded = atob(text.replace(/[+/]/g, (digit) => (digit === '+' ? '/' : '+')));
  for (let i = 0; i < decoded.length; i++) env.mem[dst + i] = decoded.charCodeAt(i);
  return decoded.length;
}

/** Never cuts the result to 16 bits. */
export function crc16({ mem }: Env, crc: number, data: Ptr, n: Size): number {
  for (const byte of mem.subarray(data, data + n)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  }
  return crc;
}

/** Lets surrogates through. */
export function utf8_decode(env: Env, s: Ptr, code: Ptr, error: Ptr): Ptr {
  const [lead, second, third] = env.mem.subarray(s, s + 3);
  if (lead !== 0xed || second >> 6 !== 2 || third >> 6 !== 2) return right.utf8_decode(env, s, code, error);
  env.view.setUint32(code, 0xd000 | ((second & 0x3f) << 6) | (third & 0x3f), true);
  if (error !== 0) env.view.setInt32(error, 0, true);
  return s + 3;
}

/** Rounds the width, where C cuts it. */
export function fit_label(env: Env, label: Ptr, advance: number): void {
  right.fit_label(env, label, advance);
  const width = Math.round(advance * env.mem[label]);
  env.view.setInt16(label + 12, env.view.getInt16(label + 8, true) + width, true);
}
