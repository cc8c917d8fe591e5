// The ways of failing that are graver than a wrong answer. Neither a baseline nor a known list excuses one of them
// where it only had a wrong answer.
import type { Verdict } from '../compare/judge.js';

/** A hang or a crash is graver still. It ends the worker, so it always has a report of its own. */
export const HARMS = ['stray-write', 'heap-misuse', 'throw'] as const;
export type Harm = (typeof HARMS)[number];

const NONE: readonly Harm[] = [];

/** `failure` is the kind of failure that ended the call, if one did. */
export function harmsFrom(strays: boolean, failure: string | undefined): readonly Harm[] {
  if (!strays && failure === undefined) return NONE;
  const has = { 'stray-write': strays, 'heap-misuse': failure === 'heap', throw: failure === 'throw' };
  return HARMS.filter((harm) => has[harm]);
}

/** What the port did in a case. A stray write counts although the divergence may name a wrong answer. */
export function harmsOf({ actual, divergence }: Verdict): readonly Harm[] {
  if (!divergence || divergence.ofOracle) return NONE;
  return harmsFrom(actual.stray !== undefined, actual.failure?.kind);
}

/** The first harm that is not among the accepted ones. */
export function harmBeyond(accepted: readonly Harm[], harms: readonly Harm[]): Harm | undefined {
  return harms.find((harm) => !accepted.includes(harm));
}
