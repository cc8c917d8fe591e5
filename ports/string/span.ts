import type { Env, Ptr, Size } from '../types.js';

// A byte is in the current set when its mark equals `generation`, so a new set needs no clearing.
// Doubles count to 2^53, which no program reaches.
const marks = new Float64Array(256);
let generation = 0;

/** Counts the leading bytes of `s` that are all inside `set`, or all outside it. Reads each string once. */
function span(mem: Uint8Array, s: Ptr, set: Ptr, inside: boolean): Size {
  const mark = ++generation;
  for (let at = set; mem[at]; at++) marks[mem[at]] = mark;
  let end = s;
  while (mem[end] && (marks[mem[end]] === mark) === inside) end++;
  return end - s;
}

/** Counts the leading bytes of `s` that are in `accept`. */
export function strspn({ mem }: Env, s: Ptr, accept: Ptr): Size {
  return span(mem, s, accept, true);
}

/** Counts the leading bytes of `s` that are not in `reject`. */
export function strcspn({ mem }: Env, s: Ptr, reject: Ptr): Size {
  return span(mem, s, reject, false);
}

/** Finds the first byte of `s` that is in `accept`, or returns NULL. */
export function strpbrk(env: Env, s: Ptr, accept: Ptr): Ptr {
  const at = s + strcspn(env, s, accept);
  return env.mem[at] === 0 ? 0 : at;
}
