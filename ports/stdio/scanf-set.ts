// The set of a `%[` conversion. `set` points just past the opening bracket.
import { MINUS } from '../stdlib/characters.js';
import type { Ptr } from '../types.js';

const CLOSE = 0x5d;
const CARET = 0x5e;

/** Shared by every call, since allocating a table costs more than a typical conversion. */
const members = new Uint8Array(256);

/** Just past the closing bracket, or 0 if there is none. A `]` that comes first is a member. */
export function scansetEnd(mem: Uint8Array, set: Ptr): Ptr {
  const first = mem[set] === CARET ? set + 1 : set;
  for (let at = first; mem[at]; at++) if (mem[at] === CLOSE && at > first) return at + 1;
  return 0;
}

/**
 * A table with 1 for each byte that the set accepts, valid until the next call. A `-` between two bytes
 * that do not descend is a range, so `a-c-e` is `a-e`; any other `-` is a member.
 */
export function scansetMembers(mem: Uint8Array, set: Ptr, end: Ptr): Uint8Array {
  const negated = mem[set] === CARET;
  const first = negated ? set + 1 : set;
  const last = end - 2;
  const listed = Number(!negated);
  members.fill(Number(negated));
  for (let at = first; at <= last; at++) {
    const isRange = mem[at] === MINUS && at > first && at < last && mem[at - 1] <= mem[at + 1];
    if (isRange) members.fill(listed, mem[at - 1], mem[at + 1]);
    else members[mem[at]] = listed;
  }
  return members;
}
