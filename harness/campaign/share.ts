import { sumOf } from '../base/counts.js';
import { SCOPE_START } from '../generate/units.js';
import type { Share } from '../report/tally.js';
import type { UnitResult } from '../worker/protocol.js';
import type { FunctionPlan } from './plan.js';
import type { Work } from './schedule.js';

function casesOf(work: Work, { cases, coverage, leftOut = [] }: UnitResult, { scope }: FunctionPlan): Share {
  if (work === 'corpus') return { corpusCases: cases };
  if (work.kind !== 'scope') return { cases, guidedCases: coverage ? cases : 0 };
  let from = work.start - SCOPE_START;
  return {
    scope: scope.map(({ size }) => {
      const inside = Math.max(0, Math.min(size, from + cases) - Math.max(0, from));
      const own = leftOut.filter((position) => from + position >= 0 && from + position < size);
      from -= size;
      return { cases: inside, leftOut: own.length };
    }),
  };
}

/** What a piece of work adds to its function's figures. */
export function shareOf(work: Work, result: UnitResult, plan: FunctionPlan, hasBaseline: boolean): Share {
  const { ran, failing, harms, results, mended, declined, excused, allowed, boundaries, passedOver } = result;
  const ofCorpus = work === 'corpus' ? mended : 0;
  return {
    ...casesOf(work, result, plan),
    compared: ran - sumOf(declined),
    failingCases: failing,
    harms,
    results,
    mended: hasBaseline ? { corpus: ofCorpus, scope: mended - ofCorpus } : undefined,
    declined,
    passedOver,
    excused,
    allowed,
    boundaries,
  };
}
