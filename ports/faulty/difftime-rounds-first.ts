import type { Env } from '../types.js';

/** Rounds each time to a double before it subtracts. */
export const difftime = (_: Env, end: bigint, start: bigint): number => Number(end) - Number(start);
