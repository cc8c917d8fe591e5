import type { Env, Ptr } from '../types.js';
import { binaryText } from './parts/text.js';

/** Ranks both strings in a plain object, where assigning a number to `__proto__` stores nothing. */
export function strcmp(env: Env, a: Ptr, b: Ptr): number {
  const [left, right] = [binaryText(env, a), binaryText(env, b)];
  const ranks: Record<string, number> = {};
  for (const [rank, text] of [left, right].sort().entries()) ranks[text] = rank;
  return (ranks[left] - ranks[right]) | 0;
}
