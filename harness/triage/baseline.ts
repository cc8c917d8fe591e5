import { isDeepStrictEqual } from 'node:util';
import { firstDifference } from '../base/bytes.js';
import { failed, failureOf, type Outcome } from '../case/outcome.js';
import { failureDivergence } from '../compare/compare.js';
import type { Verdict } from '../compare/judge.js';
import { sameResult, sameValue } from '../compare/tolerances.js';
import type { Contract } from '../contract/contract.js';
import { harmBeyond, harmsOf } from './harm.js';

/** What an earlier version of the port makes of a case on which the port diverges. */
export const MARKS = ['new', 'changed', 'inherited'] as const;
export type Mark = (typeof MARKS)[number];

export function isFatal({ divergence }: Verdict): boolean {
  return divergence?.kind === 'hang' || divergence?.kind === 'crash';
}

/** The port chose not to answer. The harness sets some cases aside too, and those are no fault of the port. */
export function isDeclinedByPort(verdict: Verdict | undefined): boolean {
  return verdict?.declined !== undefined && !verdict.setAside;
}

/** The verdict on a declined case that the port has to answer, since it once did. */
export function declinedVerdict({ subject, declined }: Verdict, expected: Outcome): Verdict {
  const failure = failureOf('no answer', declined);
  return { subject, expected, actual: failed(failure), divergence: failureDivergence(failure), declined };
}

/** Whether the baseline has to run the case too, in order to tell whether the port got worse. */
export function needsBaseline(port: Verdict | undefined): boolean {
  return port?.divergence !== undefined || isDeclinedByPort(port);
}

/** To decline a case is a failure where the baseline got it right. */
export function heldToBaseline(port: Verdict, baseline: Verdict | undefined): Verdict {
  const wasRight = baseline && !baseline.divergence && baseline.declined === undefined;
  return wasRight && isDeclinedByPort(port) ? declinedVerdict(port, baseline.expected) : port;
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
  if (!isFatal(baseline) && (isFatal(port) || harmBeyond(harmsOf(baseline), harmsOf(port)))) return 'new';
  return isSameOutcome(contract, port.actual, baseline.actual) ? 'inherited' : 'changed';
}
