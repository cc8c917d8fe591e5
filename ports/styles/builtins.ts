// Correct ports that leave the work to typed-array methods, and to strings with one character for each byte.
// They must raise no alarm.
import type { Env, Ptr, Size } from '../types.js';

/** Keeps the arguments of one `fromCharCode` call within the stack. */
const CHUNK = 4096;

/** `subarray` stops at the end of memory, however large `n` is. */
const bytes = ({ mem }: Env, s: Ptr, n: Size): Uint8Array => mem.subarray(s, s + n);

function latin1(env: Env, s: Ptr, n: Size): string {
  let result = '';
  for (let i = 0; i < n; i += CHUNK)
    result += String.fromCharCode(...bytes(env, s + i, Math.min(CHUNK, n - i)));
  return result;
}

const text = (env: Env, s: Ptr, n: Size = Infinity): string => latin1(env, s, strnlen(env, s, n));
const fold = (value: string): string => value.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
const order = (a: string, b: string): number => Number(a > b) - Number(a < b);
const pointer = (base: Ptr, offset: number): Ptr => (offset < 0 ? 0 : base + offset);
const matches = (pattern: RegExp, c: number): number =>
  Number(c >= 0 && pattern.test(String.fromCharCode(c)));

export function memmove({ mem }: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  mem.copyWithin(dst, src, src + n);
  return dst;
}

export function memcpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  env.mem.set(bytes(env, src, n), dst);
  return dst;
}

export function memset(env: Env, s: Ptr, c: number, n: Size): Ptr {
  bytes(env, s, n).fill(c);
  return s;
}

export function memcmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  return order(latin1(env, a, n), latin1(env, b, n));
}

export function memchr(env: Env, s: Ptr, c: number, n: Size): Ptr {
  return pointer(s, bytes(env, s, n).indexOf(c & 0xff));
}

export function memrchr(env: Env, s: Ptr, c: number, n: Size): Ptr {
  return pointer(s, bytes(env, s, n).lastIndexOf(c & 0xff));
}

export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, needleLength: Size): Ptr {
  return pointer(haystack, latin1(env, haystack, haystackLength).indexOf(latin1(env, needle, needleLength)));
}

export function strlen({ mem }: Env, s: Ptr): Size {
  return mem.indexOf(0, s) - s;
}

export function strnlen(env: Env, s: Ptr, n: Size): Size {
  const length = bytes(env, s, n).indexOf(0);
  return length < 0 ? n : length;
}

export function strncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return memcpy(env, memset(env, dst, 0, n), src, strnlen(env, src, n));
}

export function strcat(env: Env, dst: Ptr, src: Ptr): Ptr {
  memcpy(env, dst + strlen(env, dst), src, strlen(env, src) + 1);
  return dst;
}

export function strndup(env: Env, s: Ptr, n: Size): Ptr {
  const length = strnlen(env, s, n);
  const block = env.malloc(length + 1);
  return block === 0 ? 0 : memcpy(env, memset(env, block, 0, length + 1), s, length);
}

export function strcmp(env: Env, a: Ptr, b: Ptr): number {
  return order(text(env, a), text(env, b));
}

export function strncmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  return order(text(env, a, n), text(env, b, n));
}

export function strcasecmp(env: Env, a: Ptr, b: Ptr): number {
  return order(fold(text(env, a)), fold(text(env, b)));
}

export function strrchr(env: Env, s: Ptr, c: number): Ptr {
  return pointer(s, `${text(env, s)}\0`.lastIndexOf(String.fromCharCode(c & 0xff)));
}

export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  return pointer(haystack, text(env, haystack).indexOf(text(env, needle)));
}

export function strcasestr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  return pointer(haystack, fold(text(env, haystack)).indexOf(fold(text(env, needle))));
}

export function strspn(env: Env, s: Ptr, accept: Ptr): Size {
  const set = new Set(bytes(env, accept, strlen(env, accept)));
  return env.mem.subarray(s).findIndex((byte) => !set.has(byte));
}

export function strpbrk(env: Env, s: Ptr, accept: Ptr): Ptr {
  const set = new Set(bytes(env, accept, strlen(env, accept)));
  const offset = bytes(env, s, strlen(env, s)).findIndex((byte) => set.has(byte));
  return pointer(s, offset);
}

export function strsep(env: Env, cursor: Ptr, delimiters: Ptr): Ptr {
  const field = env.view.getUint32(cursor, true);
  const end = field && strpbrk(env, field, delimiters);
  if (end) env.mem[end] = 0;
  env.view.setUint32(cursor, end && end + 1, true);
  return field;
}

export function isspace(_env: Env, c: number): number {
  return matches(/[ \t\n\v\f\r]/, c);
}

export function isxdigit(_env: Env, c: number): number {
  return matches(/[0-9A-Fa-f]/, c);
}

export function toupper(_env: Env, c: number): number {
  return matches(/[a-z]/, c) ? String.fromCharCode(c).toUpperCase().charCodeAt(0) : c;
}
