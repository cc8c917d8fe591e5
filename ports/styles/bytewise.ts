// Correct ports in the plainest style: one byte at a time, and quadratic searches. They must raise no alarm.
import type { Env, Ptr, Size } from '../types.js';

const lower = (c: number): number => (c >= 65 && c <= 90 ? c + 32 : c);

function contains(mem: Uint8Array, set: Ptr, byte: number): boolean {
  for (let at = set; mem[at] !== 0; at++) {
    if (mem[at] === byte) return true;
  }
  return false;
}

export function memcpy({ mem }: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  for (let i = 0; i < n; i++) mem[dst + i] = mem[src + i];
  return dst;
}

export function memmove(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  if (dst <= src) return memcpy(env, dst, src, n);
  for (let i = n - 1; i >= 0; i--) env.mem[dst + i] = env.mem[src + i];
  return dst;
}

export function memccpy({ mem }: Env, dst: Ptr, src: Ptr, c: number, n: Size): Ptr {
  for (let i = 0; i < n; i++) {
    mem[dst + i] = mem[src + i];
    if (mem[src + i] === (c & 255)) return dst + i + 1;
  }
  return 0;
}

export function memset({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  for (let i = 0; i < n; i++) mem[s + i] = c;
  return s;
}

export function memcmp({ mem }: Env, a: Ptr, b: Ptr, n: Size): number {
  for (let i = 0; i < n; i++) {
    if (mem[a + i] !== mem[b + i]) return mem[a + i] < mem[b + i] ? -1 : 1;
  }
  return 0;
}

export function memchr({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  for (let i = 0; i < n; i++) {
    if (mem[s + i] === (c & 255)) return s + i;
  }
  return 0;
}

export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, needleLength: Size): Ptr {
  for (let i = 0; i + needleLength <= haystackLength; i++) {
    if (memcmp(env, haystack + i, needle, needleLength) === 0) return haystack + i;
  }
  return 0;
}

export function strlen({ mem }: Env, s: Ptr): Size {
  let length = 0;
  while (mem[s + length] !== 0) length++;
  return length;
}

export function strcpy(env: Env, dst: Ptr, src: Ptr): Ptr {
  return memcpy(env, dst, src, strlen(env, src) + 1);
}

export function strncpy({ mem }: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  let i = 0;
  for (; i < n && mem[src + i] !== 0; i++) mem[dst + i] = mem[src + i];
  for (; i < n; i++) mem[dst + i] = 0;
  return dst;
}

export function strncat(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  const { mem } = env;
  let end = dst + strlen(env, dst);
  for (let i = 0; i < n && mem[src + i] !== 0; i++) mem[end++] = mem[src + i];
  mem[end] = 0;
  return dst;
}

/** Leaves `dst` alone when the key does not fit: C calls its contents indeterminate then. */
export function strxfrm(env: Env, dst: Ptr, src: Ptr, n: Size): Size {
  const length = strlen(env, src);
  if (length < n) strcpy(env, dst, src);
  return length;
}

export function strdup(env: Env, s: Ptr): Ptr {
  const block = env.malloc(strlen(env, s) + 1);
  return block === 0 ? 0 : strcpy(env, block, s);
}

export function strcmp({ mem }: Env, a: Ptr, b: Ptr): number {
  let i = 0;
  while (mem[a + i] !== 0 && mem[a + i] === mem[b + i]) i++;
  return Math.sign(mem[a + i] - mem[b + i]);
}

export function strncasecmp({ mem }: Env, a: Ptr, b: Ptr, n: Size): number {
  for (let i = 0; i < n; i++) {
    const difference = lower(mem[a + i]) - lower(mem[b + i]);
    if (difference !== 0 || mem[a + i] === 0) return Math.sign(difference);
  }
  return 0;
}

export function strchr(env: Env, s: Ptr, c: number): Ptr {
  return memchr(env, s, c, strlen(env, s) + 1);
}

export function strrchr({ mem }: Env, s: Ptr, c: number): Ptr {
  let last = 0;
  for (let at = s; ; at++) {
    if (mem[at] === (c & 255)) last = at;
    if (mem[at] === 0) return last;
  }
}

export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  return memmem(env, haystack, strlen(env, haystack), needle, strlen(env, needle));
}

export function strspn({ mem }: Env, s: Ptr, accept: Ptr): Size {
  let length = 0;
  while (contains(mem, accept, mem[s + length])) length++;
  return length;
}

export function strcspn({ mem }: Env, s: Ptr, reject: Ptr): Size {
  let length = 0;
  while (mem[s + length] !== 0 && !contains(mem, reject, mem[s + length])) length++;
  return length;
}

let rest: Ptr = 0;

export function strtok(env: Env, s: Ptr, delimiters: Ptr): Ptr {
  if (s !== 0) rest = s;
  rest += strspn(env, rest, delimiters);
  if (env.mem[rest] === 0) return 0;
  const token = rest;
  rest += strcspn(env, rest, delimiters);
  if (env.mem[rest] !== 0) env.mem[rest++] = 0;
  return token;
}

export function isdigit(_env: Env, c: number): number {
  return c >= 48 && c <= 57 ? 1 : 0;
}

export function tolower(_env: Env, c: number): number {
  return lower(c);
}
