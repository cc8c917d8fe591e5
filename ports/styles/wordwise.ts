// Correct ports that use the freedom C gives: they read whole words, beyond a terminator too, take scratch
// space from `malloc`, ask for larger blocks than they need, and return odd magnitudes.
// They must raise no alarm.
import type { Env, Ptr, Size } from '../types.js';

const WORD = 4;
const INT_MIN = -(2 ** 31);
const INT_MAX = 2 ** 31 - 1;

const repeated = (c: number): number => Math.imul(c & 0xff, 0x01010101);
const hasZeroByte = (word: number): boolean => ((word - 0x01010101) & ~word & 0x80808080) !== 0;

/** Runs `work` on a block that holds `size` bytes, and frees the block. */
function withScratch<T>(env: Env, size: Size, work: (block: Ptr) => T): T {
  const block = env.malloc(size + WORD);
  if (block === 0) throw new RangeError(`malloc has no room for ${size} bytes of scratch space`);
  const result = work(block);
  env.free(block);
  return result;
}

export function memcpy({ mem, view }: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  let i = 0;
  for (; i < n && (dst + i) % WORD !== 0; i++) mem[dst + i] = mem[src + i];
  for (; i + WORD <= n; i += WORD) view.setInt32(dst + i, view.getInt32(src + i));
  for (; i < n; i++) mem[dst + i] = mem[src + i];
  return dst;
}

export function memmove(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return withScratch(env, n, (copy) => memcpy(env, dst, memcpy(env, copy, src, n), n));
}

export function memset({ mem, view }: Env, s: Ptr, c: number, n: Size): Ptr {
  let i = 0;
  for (; i + WORD <= n; i += WORD) view.setInt32(s + i, repeated(c));
  for (; i < n; i++) mem[s + i] = c;
  return s;
}

export function bzero(env: Env, s: Ptr, n: Size): void {
  memset(env, s, 0, n);
}

export function memfrob({ mem, view }: Env, s: Ptr, n: Size): Ptr {
  let i = 0;
  for (; i + WORD <= n; i += WORD) view.setInt32(s + i, view.getInt32(s + i) ^ repeated(42));
  for (; i < n; i++) mem[s + i] ^= 42;
  return s;
}

export function swab({ view }: Env, src: Ptr, dst: Ptr, n: number): void {
  for (let i = 0; i + 2 <= n; i += 2) view.setUint16(dst + i, view.getUint16(src + i, true), false);
}

/** Big-endian words order as their bytes do. */
export function memcmp({ mem, view }: Env, a: Ptr, b: Ptr, n: Size): number {
  let i = 0;
  for (; i + WORD <= n; i += WORD) {
    const difference = view.getUint32(a + i) - view.getUint32(b + i);
    if (difference !== 0) return difference < 0 ? INT_MIN : INT_MAX;
  }
  for (; i < n; i++) {
    if (mem[a + i] !== mem[b + i]) return (mem[a + i] - mem[b + i]) * 256;
  }
  return 0;
}

export function memchr({ mem, view }: Env, s: Ptr, c: number, n: Size): Ptr {
  const end = Math.min(s + n, mem.length);
  let at = s;
  while (at + WORD <= end && !hasZeroByte(view.getInt32(at) ^ repeated(c))) at += WORD;
  for (; at < end; at++) {
    if (mem[at] === (c & 0xff)) return at;
  }
  return 0;
}

export function rawmemchr(env: Env, s: Ptr, c: number): Ptr {
  return memchr(env, s, c, Infinity);
}

/** Horspool's search, with its table of shifts in scratch space. */
export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, needleLength: Size): Ptr {
  if (needleLength === 0) return haystack;
  if (needleLength > haystackLength) return 0;
  const { mem, view } = env;
  const last = needleLength - 1;
  return withScratch(env, 256 * WORD, (shifts) => {
    for (let byte = 0; byte < 256; byte++) view.setUint32(shifts + byte * WORD, needleLength);
    for (let i = 0; i < last; i++) view.setUint32(shifts + mem[needle + i] * WORD, last - i);
    for (let at = haystack; at + last < haystack + haystackLength;) {
      const byte = mem[at + last];
      if (byte === mem[needle + last] && memcmp(env, at, needle, last) === 0) return at;
      at += view.getUint32(shifts + byte * WORD);
    }
    return 0;
  });
}

export function strlen(env: Env, s: Ptr): Size {
  return rawmemchr(env, s, 0) - s;
}

export function strnlen(env: Env, s: Ptr, n: Size): Size {
  const end = memchr(env, s, 0, n);
  return end === 0 ? n : end - s;
}

export function stpcpy(env: Env, dst: Ptr, src: Ptr): Ptr {
  const length = strlen(env, src);
  return memcpy(env, dst, src, length + 1) + length;
}

export function strncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  const length = strnlen(env, src, n);
  bzero(env, dst + length, n - length);
  return memcpy(env, dst, src, length);
}

/** Rounds the block up to whole words, and zeroes the spare bytes. */
export function strdup(env: Env, s: Ptr): Ptr {
  const size = (Math.floor(strlen(env, s) / WORD) + 1) * WORD;
  const block = env.malloc(size);
  return block === 0 ? 0 : strncpy(env, block, s, size);
}

/** Goes by way of a scratch copy, so the result is not the first block allocated. */
export function strndup(env: Env, s: Ptr, n: Size): Ptr {
  const length = strnlen(env, s, n);
  return withScratch(env, length + 1, (copy) => {
    memcpy(env, copy, s, length);
    env.mem[copy + length] = 0;
    return strdup(env, copy);
  });
}

export function strcmp(env: Env, a: Ptr, b: Ptr): number {
  return memcmp(env, a, b, Math.min(strlen(env, a), strlen(env, b)) + 1);
}

export function strncmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  return memcmp(env, a, b, Math.min(strnlen(env, a, n) + 1, strnlen(env, b, n) + 1, n));
}

export function strchr(env: Env, s: Ptr, c: number): Ptr {
  return memchr(env, s, c, strlen(env, s) + 1);
}

export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  return memmem(env, haystack, strlen(env, haystack), needle, strlen(env, needle));
}

export function strcspn(env: Env, s: Ptr, reject: Ptr): Size {
  const { mem } = env;
  return withScratch(env, 256, (stops) => {
    bzero(env, stops, 256);
    for (let i = strlen(env, reject); i >= 0; i--) mem[stops + mem[reject + i]] = 1;
    let length = 0;
    while (mem[stops + mem[s + length]] === 0) length++;
    return length;
  });
}

export function isalpha(_env: Env, c: number): number {
  return ((c | 0x20) - 0x61) >>> 0 < 26 ? -1 : 0;
}

export function isdigit(_env: Env, c: number): number {
  return (c - 0x30) >>> 0 < 10 ? 0x10000 : 0;
}

export function isprint(_env: Env, c: number): number {
  return (c - 0x20) >>> 0 < 0x5f ? INT_MIN : 0;
}
