// Knuth-Morris-Pratt search over units of any width. It reads each unit of the haystack once and in order,
// so it takes linear time, needs no length beforehand, and reads nothing after a match or a terminator.
import type { Env, Ptr, Size } from '../types.js';

/** What a haystack and a needle are made of. */
export interface Units {
  /** Bytes in one unit. */
  readonly width: number;
  /** Whether a unit of 0 ends the haystack. */
  readonly terminated: boolean;
  /** Two units match when this gives the same number for both. */
  read(env: Env, at: Ptr): number;
}

/** Serves every search until a partial match outgrows it, so that short needles allocate nothing. */
const sharedBorders: Uint32Array = new Uint32Array(1024);

/** Finds the first `length` units of `needle` in at most `limit` units of `haystack`, or returns NULL. */
export function findUnits(
  env: Env,
  units: Units,
  haystack: Ptr,
  limit: Size,
  needle: Ptr,
  length: Size,
): Ptr {
  if (length === 0) return haystack;
  if (length > limit) return 0;

  // borders[k] is the length of the longest proper prefix of the needle's first k units that also ends them.
  // It is filled in only as far as a partial match has come; entries 0 and 1 are always 0.
  let borders = sharedBorders;
  let known = 1;
  let matched = 0;
  const { width, terminated } = units;

  for (let i = 0; i < limit; i++) {
    const unit = units.read(env, haystack + i * width);
    if (terminated && !unit) break;
    matched = advance(env, units, needle, borders, matched, unit);
    if (matched === length) return haystack + (i + 1 - length) * width;
    if (matched > known) {
      if (matched === borders.length) borders = doubled(borders);
      // The unit just read is the needle's next one, so it extends the table too.
      borders[matched] = advance(env, units, needle, borders, borders[known], unit);
      known = matched;
    }
  }
  return 0;
}

/** How much of the needle matches once `unit` follows a match of `matched` units. */
function advance(
  env: Env,
  units: Units,
  needle: Ptr,
  borders: Uint32Array,
  matched: number,
  unit: number,
): number {
  let prefix = matched;
  while (units.read(env, needle + prefix * units.width) !== unit) {
    if (prefix === 0) return 0;
    prefix = borders[prefix];
  }
  return prefix + 1;
}

function doubled(table: Uint32Array): Uint32Array {
  const larger = new Uint32Array(table.length * 2);
  larger.set(table);
  return larger;
}
