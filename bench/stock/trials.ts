import fc from 'fast-check';
import type { Case } from '../../harness/case/case.js';
import { loadCase } from '../../harness/case/convert.js';
import { Judge } from '../../harness/compare/judge.js';
import { whyUndefined } from '../../harness/contract/check.js';
import { fit, roomFor } from '../../harness/contract/fit.js';
import { type Effort, isFound, MISSED } from '../trials.js';
import { MAX_LEN } from '../workload.js';

/** Runs until the first divergence. An undefined call is skipped, and is not counted as a case. */
export function stockTrial(
  judge: Judge,
  arbitrary: fc.Arbitrary<Case>,
  seed: number,
  seconds: number,
): Effort {
  const { executor } = judge;
  const { frame } = executor;
  const { contract } = judge.target;
  const room = roomFor(MAX_LEN, contract.unit);
  const started = performance.now();
  let cases = 0;
  let effort = MISSED;
  const property = fc.property(arbitrary, (subject) => {
    const elapsed = (performance.now() - started) / 1000;
    if (elapsed > seconds) return false;
    loadCase(frame, subject, contract);
    if (!fit(contract, frame, room, false) || whyUndefined(contract, frame) !== undefined) return true;
    cases++;
    if (judge.runFrame(false)?.divergence) effort = { cases, seconds: (performance.now() - started) / 1000 };
    return !isFound(effort);
  });
  // Only a divergence or the clock may end the run. Anything else is an error in this harness.
  const { errorInstance } = fc.check(property, {
    seed,
    numRuns: Number.MAX_SAFE_INTEGER,
    endOnFailure: true,
  });
  if (!isFound(effort) && performance.now() - started < 1000 * seconds) throw errorInstance;
  executor.sweep();
  return effort;
}
