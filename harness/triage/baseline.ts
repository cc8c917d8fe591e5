import { isDeepStrictEqual } from 'node:util';
import { firstDifference } from '../base/bytes.js';
import type { Outcome } from '../case/outcome.js';
import type { Verdict } from '../compare/judge.js';
import { sameResult, sameValue } from '../compare/tolerances.js';
import type { Contract } from '../contract/contract.js';

/** What an earlier version of the port makes of a case on which the port diverges. */
export const MARKS = ['new', 'changed', 'inherited'] as const;
export type Mark = (typeof MARKS)[number];

export function isFatal({ divergence }: Verdict): boolean {
  return divergence?.kind === 'hang' || divergence?.kind === 'crash';
}

function isGrave(verdict: Verdict): boolean {
  return isFatal(verdict) || verdict.actual.stray !== undefined;
}

function isSameOutcome({ returns }: Contract, a: Outcome, b: Outcome): boolean {
  if (a.failure || b.failure) return a.failure?.kind === b.failure?.kind;
  // sameValue takes its first value for a right one, which an invalid value never is.
  const same = (x: Outcome['returns'], y: Outcome['returns'], equal = sameValue): boolean =>
    x.every((value, i) => equal(value, y[i]) || isDeepStrictEqual(value, y[i]));
  return (
    same(a.returns, b.returns, (x, y) => sameResult(returns, x, y)) &&
    same(a.stored, b.stored) &&
    same(a.slots, b.slots) &&
    a.buffers.every((bytes, i) => firstDifference(bytes, b.buffers[i]) < 0) &&
    Object.is(a.errno, b.errno) &&
    isDeepStrictEqual(a.stray, b.stray)
  );
}

/** `baseline` is undefined where the baseline lacks the function. */
export function markOf(contract: Contract, port: Verdict, baseline: Verdict | undefined): Mark {
  if (!baseline?.divergence) return 'new';
  if (port.divergence?.ofOracle) return 'inherited';
  if (isGrave(port) && !isFatal(baseline) && (isFatal(port) || !isGrave(baseline))) return 'new';
  return isSameOutcome(contract, port.actual, baseline.actual) ? 'inherited' : 'changed';
}
