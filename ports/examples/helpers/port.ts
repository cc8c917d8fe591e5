import { type Env, type Ptr, readString, type Size, writeString } from 'libcdiff/env';
import { isspace, memmem, strlen } from 'libcdiff/ports';

const ENOMEM = 12;

function newString(env: Env, text: string): Ptr {
  const block = env.malloc(text.length + 1);
  if (block === 0) env.errno = ENOMEM;
  return block && writeString(env, block, text);
}

export function substring(env: Env, s: Ptr, start: number, count: Size): Ptr {
  return newString(env, readString(env, s).slice(start).slice(0, count));
}

export function split_first(env: Env, s: Ptr, separator: number): Ptr {
  const at = readString(env, s).indexOf(String.fromCharCode(separator & 0xff));
  if (at < 0) return 0;
  env.mem[s + at] = 0;
  return s + at + 1;
}

export function trim(env: Env, s: Ptr): Ptr {
  const { mem } = env;
  while (isspace(env, mem[s])) s++;
  let end = s + strlen(env, s);
  while (end > s && isspace(env, mem[end - 1])) end--;
  mem[end] = 0;
  return s;
}

export function erase_last(env: Env, s: Ptr, n: Size): void {
  env.mem[s + Math.max(0, strlen(env, s) - n)] = 0;
}

const WORDS = /[^ \t-\r]+/g;

export function last_word(env: Env, s: Ptr): Ptr {
  const last = [...readString(env, s).matchAll(WORDS)].at(-1);
  return last ? s + last.index : 0;
}

export function bounded_copy(env: Env, dst: Ptr, src: Ptr, size: Size): boolean {
  if (size > 0) writeString(env, dst, readString(env, src, size - 1));
  return strlen(env, src) < size;
}

export function end_with_crlf(env: Env, line: Ptr): Size {
  return strlen(env, writeString(env, line, `${readString(env, line).replace(/\r?\n$/, '')}\r\n`));
}

export function count_words(env: Env, s: Ptr): Size {
  return readString(env, s).match(WORDS)?.length ?? 0;
}

export function swap_bytes({ mem }: Env, a: Ptr, b: Ptr, size: Size): void {
  const held = mem.slice(a, a + size);
  mem.copyWithin(a, b, b + size);
  mem.set(held, b);
}

export function replace_all(env: Env, s: Ptr, from: Ptr, to: Ptr): Ptr {
  return newString(env, readString(env, s).split(readString(env, from)).join(readString(env, to)));
}

export function find_bytes(env: Env, haystack: Ptr, haystackSize: Size, needle: Ptr, needleSize: Size): Ptr {
  return memmem(env, haystack, haystackSize, needle, needleSize);
}

export function base64_decode(env: Env, dst: Ptr, src: Ptr): number {
  const text = readString(env, src);
  if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) return -1;
  const decoded = atob(text);
  for (let i = 0; i < decoded.length; i++) env.mem[dst + i] = decoded.charCodeAt(i);
  return decoded.length;
}

export function crc16({ mem }: Env, crc: number, data: Ptr, n: Size): number {
  for (const byte of mem.subarray(data, data + n)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

export function utf8_decode({ mem, view }: Env, s: Ptr, code: Ptr, error: Ptr): Ptr {
  const value = UTF8.decode(mem.subarray(s, s + 4)).codePointAt(0) ?? 0;
  const bad = value === 0xfffd && view.getUint32(s) >>> 8 !== 0xefbfbd;
  view.setUint32(code, value, true);
  if (error !== 0) view.setInt32(error, Number(bad), true);
  return s + (bad || value < 0x80 ? 1 : value < 0x800 ? 2 : value < 0x10000 ? 3 : 4);
}

/** The offsets of a label's fields. */
const [LENGTH, TEXT, LEFT, RIGHT] = [0, 4, 8, 12];

export function fit_label(env: Env, label: Ptr, advance: number): void {
  const { mem, view } = env;
  let text = view.getUint32(label + TEXT, true);
  while (mem[text] === 0x20) text++;
  view.setUint32(label + TEXT, text, true);
  mem[label + LENGTH] = Math.min(255, strlen(env, text));
  const width = Math.trunc(Math.fround(advance * mem[label + LENGTH]));
  view.setInt16(label + RIGHT, view.getInt16(label + LEFT, true) + width, true);
}
