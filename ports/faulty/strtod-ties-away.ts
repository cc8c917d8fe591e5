import { skipSpace } from '../stdlib/characters.js';
import { significantDigits, spell } from '../stdlib/float-digits.js';
import { findFloat } from '../stdlib/float-syntax.js';
import { strtod as correct } from '../stdlib/floats.js';
import type { Env, Ptr } from '../types.js';

/** More digits than any tie has. */
const PADDED = 800;

/** Rounds a decimal that lies exactly halfway between two doubles away from zero, not to the even one. */
export function strtod(env: Env, s: Ptr, endptr: Ptr): number {
  const { mem } = env;
  const value = correct(env, s, endptr);
  const text = findFloat(mem, skipSpace(mem, s), mem.length);
  if (text.kind !== 'decimal' || value === 0 || !Number.isFinite(value)) return value;
  const digits = significantDigits(mem, text);
  const nudged = `0.${spell(mem, digits, PADDED).padEnd(PADDED, '0')}1e${digits.scale + text.exponent}`;
  return Math.sign(value) * Number(nudged);
}
