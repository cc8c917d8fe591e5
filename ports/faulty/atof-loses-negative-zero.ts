import { atof as correct } from '../stdlib/floats.js';
import type { Env, Ptr } from '../types.js';

/** Negates by subtracting from 0, so `-0` comes back positive. */
export function atof(env: Env, s: Ptr): number {
  const value = correct(env, s);
  return value <= 0 ? 0 - Math.abs(value) : value;
}
