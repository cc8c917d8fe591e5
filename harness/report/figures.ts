// Adds up what a run's units have found, or what its shards have.
import { addCounts, type Counts, sortedCounts } from '../base/counts.js';
import { unlessEmpty } from '../base/groups.js';
import type { Filed } from '../formats/filed.js';
import type { Status } from '../formats/report-schema.js';
import type { FunctionSummary, Summary } from '../formats/summary-schema.js';
import { withVerdict } from '../gate/verdict.js';
import { type Coverage, joinCoverage } from '../load/probes/coverage.js';
import { type Harm, HARMS } from '../triage/harm.js';

/** What a unit or a shard adds to a function's figures. */
export type Figures = Partial<Omit<FunctionSummary, 'scope'>> & {
  readonly scope?: readonly { readonly cases: number; readonly leftOut?: number }[];
};

const sum = (a = 0, b = 0): number | undefined => a + b || undefined;
const table = <Table extends Counts>(a?: Table, b?: Table): Table | undefined =>
  sortedCounts(addCounts({ ...a }, b)) as Table | undefined;

/** The keys are in the order that a summary has them in. */
export function addFigures(total: FunctionSummary, more: Figures): FunctionSummary {
  const boundaries =
    (total.boundaries ?? more.boundaries) && addCounts({ ...total.boundaries }, more.boundaries);
  const harms = table(total.harms, more.harms);
  const record = total.passed ?? more.passed;
  const wasDone = (harm: Harm): unknown =>
    harms?.[harm] ?? [total, more].some(({ passed }) => passed?.harms?.includes(harm));
  const [before, results] = [total.results, more.results];
  return {
    cases: total.cases + (more.cases ?? 0),
    divergences: more.divergences ?? total.divergences,
    compared: (total.compared ?? 0) + (more.compared ?? 0),
    declined: table(total.declined, more.declined),
    failingCases: sum(total.failingCases, more.failingCases),
    harms,
    passedOver: sum(total.passedOver, more.passedOver),
    mended: table(total.mended, more.mended),
    corpusCases: sum(total.corpusCases, more.corpusCases),
    guidedCases: sum(total.guidedCases, more.guidedCases),
    savedCases: sum(total.savedCases, more.savedCases),
    excused: table(total.excused, more.excused),
    allowed: table(total.allowed, more.allowed),
    scope: total.scope?.map((part, i) => {
      const { cases = 0, leftOut } = more.scope?.[i] ?? {};
      return { ...part, cases: part.cases + cases, leftOut: sum(part.leftOut, leftOut) };
    }),
    possibleCalls: total.possibleCalls,
    boundaries: unlessEmpty(boundaries),
    results: !results
      ? before
      : {
          returned: table(before?.returned, results.returned) ?? {},
          errors: (before?.errors ?? 0) + results.errors,
          always: !before || before.always === results.always ? results.always : undefined,
        },
    neverReached: unlessEmpty(Object.keys(boundaries ?? {}).filter((name) => boundaries?.[name] === 0)),
    missing: total.missing,
    oracle: total.oracle,
    notCompared: total.notCompared,
    endedEarly: total.endedEarly || more.endedEarly || undefined,
    undecided: total.undecided || more.undecided || undefined,
    moreDivergences: total.moreDivergences || more.moreDivergences || undefined,
    passed: record && { ...record, harms: record.harms && HARMS.filter(wasDone) },
  };
}

/** A run's summary, with all that follows from its functions and its reports. `notes` and `coverage` may have repeats. */
export function completeSummary(
  given: Omit<Summary, 'complete' | 'cases' | 'reports'>,
  filed: readonly Filed[],
): Summary {
  const { functions, settings, leftOut } = given;
  const having = (status: Status): string[] =>
    filed.filter(({ report }) => report.status === status).map(({ file }) => file);
  // That a function was never entered says nothing if it got no guided case, or if it is one of the bundled ports' others.
  const unguided = [
    ...(leftOut?.notNamed ?? []),
    ...Object.keys(functions).filter((name) => !functions[name].guidedCases),
  ];
  const isGap = ({ entered, name }: Coverage): boolean =>
    entered !== false || !(unguided.includes(name) || (settings.port === undefined && leftOut?.notNamed));
  return withVerdict({
    ...given,
    cases: Object.values(functions).reduce((total, { cases }) => total + cases, 0),
    notes: unlessEmpty([...new Set(given.notes)]),
    coverage: unlessEmpty(joinCoverage(given.coverage ?? []).filter(isGap)),
    baseline:
      settings.digests?.baseline === undefined
        ? undefined
        : { inherited: having('inherited'), changed: having('changed') },
    reports: filed.map(({ file }) => file),
  });
}
