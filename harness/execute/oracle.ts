import type { Contract } from '../contract/contract.js';
import type { Addon } from './addon.js';

export const GLIBC = 'libc.so.6';

/** The C function that a port is held to, and the library that it comes from. */
export interface Oracle {
  readonly id: number;
  readonly library: string;
  /** It is a project's own C, which may be at fault. `blockSize` is the function that tells the size of a block that it allocated, or -1. */
  readonly own?: { readonly blockSize: number };
  /** It answers in a process of its own. */
  readonly helper?: { readonly path: string; readonly symbol: string };
}

function tryLookup(addon: Addon, library: string, symbol: string): number | undefined {
  try {
    return addon.lookup(library, symbol);
  } catch {
    return undefined;
  }
}

/** Looks the function up at run time, so that it is this machine's. A string says why there is none. */
export function findOracle(addon: Addon, { name, rules }: Contract): Oracle | string {
  const { symbol = name, fallback } = rules;
  const id = addon.lookup(GLIBC, symbol);
  if (id !== undefined) return { id, library: 'glibc' };
  if (!fallback) return `glibc ${addon.glibcVersion} has no ${symbol}`;
  const spare = tryLookup(addon, fallback.library, symbol);
  if (spare !== undefined) return { id: spare, library: fallback.name };
  return `glibc has it from ${fallback.since}, this is ${addon.glibcVersion}, and ${fallback.name} is not installed`;
}
