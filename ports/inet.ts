// Internet addresses, between text and bytes in network order.
import { EAFNOSUPPORT, ENOSPC, fail } from './errno.js';
import { readString, writeString } from './support/env.js';
import type { Env, Ptr } from './types.js';

const AF_INET = 2;
const AF_INET6 = 10;

const DOTTED = /^(?:(?:0|[1-9]\d{0,2})(?:\.(?!$)|$)){4}$/;
const GROUP = /^[\da-f]{1,4}$/i;
const NUMBERS_AND_DOTS =
  /^(?:(?:0x[\da-f]+|0[0-7]*|[1-9]\d*)(?:\.(?=\d)|(?=[ \t-\r]|$))){1,4}(?=[ \t-\r]|$)/i;

function dottedBytes(text: string): number[] | undefined {
  const bytes = DOTTED.test(text) ? text.split('.').map(Number) : undefined;
  return bytes?.every((byte) => byte < 256) ? bytes : undefined;
}

/** Groups between colons. If they are `last`, they may end in an IPv4 address. */
function groupBytes(text: string, last: boolean): number[] | undefined {
  const groups = text === '' ? [] : text.split(':');
  const tail = last && groups.at(-1)?.includes('.') ? dottedBytes(groups.pop() as string) : [];
  if (!tail || !groups.every((group) => GROUP.test(group))) return undefined;
  const bytes = [];
  for (const group of groups) bytes.push(parseInt(group, 16) >> 8, parseInt(group, 16) & 0xff);
  return bytes.concat(tail);
}

/** A `::` stands for one group of zeros or more. */
function colonBytes(text: string): number[] | undefined {
  const halves = text.split('::');
  const [head, tail] = halves.map((half, i) => groupBytes(half, i === halves.length - 1));
  if (halves.length === 1) return head?.length === 16 ? head : undefined;
  if (!head || !tail || halves.length > 2 || head.length + tail.length >= 16) return undefined;
  return head.concat(new Array<number>(16 - head.length - tail.length).fill(0), tail);
}

/** Returns 1, or 0 if `s` is no address of the family. A part of an IPv4 address has no leading zero. */
export function inet_pton(env: Env, af: number, s: Ptr, dst: Ptr): number {
  if (af !== AF_INET && af !== AF_INET6) return fail(env, EAFNOSUPPORT, -1);
  const bytes = (af === AF_INET ? dottedBytes : colonBytes)(readString(env, s));
  if (!bytes) return 0;
  env.mem.set(bytes, dst);
  return 1;
}

const dottedText = ({ mem }: Env, at: Ptr): string =>
  `${mem[at]}.${mem[at + 1]}.${mem[at + 2]}.${mem[at + 3]}`;

/** The first of the longest runs of zero groups becomes `::`, if it has two or more. */
function colonText(env: Env, src: Ptr): string {
  const groups: string[] = [];
  let [end, longest, run] = [0, 0, 0];
  for (let i = 0; i < 8; i++) {
    groups.push(env.view.getUint16(src + 2 * i).toString(16));
    run = groups[i] === '0' ? run + 1 : 0;
    if (run > longest) [end, longest] = [i + 1, run];
  }
  if (longest < 2) return groups.join(':');
  if (end === longest && (end === 6 || (end === 5 && groups[5] === 'ffff')))
    return `::${end === 5 ? 'ffff:' : ''}${dottedText(env, src + 12)}`;
  return `${groups.slice(0, end - longest).join(':')}::${groups.slice(end).join(':')}`;
}

/** Returns `dst`, or NULL with `ENOSPC` if the text and its terminator need more than `size` bytes. */
export function inet_ntop(env: Env, af: number, src: Ptr, dst: Ptr, size: number): Ptr {
  if (af !== AF_INET && af !== AF_INET6) return fail(env, EAFNOSUPPORT, 0);
  const text = (af === AF_INET ? dottedText : colonText)(env, src);
  return text.length < size ? writeString(env, dst, text) : fail(env, ENOSPC, 0);
}

/** Reads up to four numbers as C writes them, of which the last fills the bytes that are left. White space ends the address. */
export function inet_aton(env: Env, s: Ptr, address: Ptr): number {
  const parts = NUMBERS_AND_DOTS.exec(readString(env, s))?.[0].split('.');
  if (!parts) return 0;
  let value = 0;
  for (const [i, part] of parts.entries()) {
    const number = /^0\d/.test(part) ? parseInt(part, 8) : Number(part);
    const room = i === parts.length - 1 ? 256 ** (4 - i) : 256;
    if (number >= room) return 0;
    value = value * room + number;
  }
  if (address !== 0) env.view.setUint32(address, value);
  return 1;
}
