import { addCounts, type Counts, sortedCounts, sumOf } from '../base/counts.js';
import type { FunctionSummary } from '../formats/summary-schema.js';

/** What a unit or a shard adds to a function's figures. */
export type Share = Partial<Omit<FunctionSummary, 'scope'>> & {
  readonly scope?: readonly { readonly cases: number; readonly leftOut?: number }[];
};

type Results = NonNullable<FunctionSummary['results']>;

function joined(before: Results | undefined, more: Results): Results {
  return {
    returned: sortedCounts(addCounts({ ...before?.returned }, more.returned)) ?? {},
    errors: (before?.errors ?? 0) + more.errors,
    always: !before || before.always === more.always ? more.always : undefined,
  };
}

const NUMBERS = [
  'cases',
  'compared',
  'failingCases',
  'passedOver',
  'corpusCases',
  'guidedCases',
  'savedCases',
] as const;
const TABLES = ['declined', 'harms', 'mended', 'excused', 'allowed', 'boundaries'] as const;

/** Adds up one function's figures, whether from the units of a run or from the shards of one. */
export class Tally {
  cases = 0;
  compared = 0;
  failingCases = 0;
  passedOver = 0;
  corpusCases = 0;
  guidedCases = 0;
  savedCases = 0;
  private readonly tables: Partial<Record<(typeof TABLES)[number], Counts>> = {};
  private results: Results | undefined;
  private readonly scope: NonNullable<FunctionSummary['scope']>;

  constructor(
    scope: readonly { readonly what: string; readonly of: number }[],
    private readonly possibleCalls: number | undefined,
  ) {
    this.scope = scope.map(({ what, of }) => ({ what, cases: 0, of }));
  }

  /** The cases that failed or were declined. */
  get notPassed(): number {
    return this.failingCases + sumOf(this.tables.declined);
  }

  add(share: Share): void {
    for (const key of NUMBERS) this[key] += share[key] ?? 0;
    for (const key of TABLES) addCounts((this.tables[key] ??= {}), share[key]);
    if (share.results) this.results = joined(this.results, share.results);
    for (const [i, { cases, leftOut = 0 }] of (share.scope ?? []).entries()) {
      const part = this.scope[i];
      part.cases += cases;
      if (leftOut > 0) part.leftOut = (part.leftOut ?? 0) + leftOut;
    }
  }

  summary(divergences: number): FunctionSummary {
    const { declined, harms, mended, excused, allowed, boundaries = {} } = this.tables;
    const classes = Object.keys(boundaries);
    const never = classes.filter((name) => boundaries[name] === 0);
    return {
      cases: this.cases,
      divergences,
      compared: this.compared,
      declined: sortedCounts(declined),
      failingCases: this.failingCases || undefined,
      harms: sortedCounts(harms),
      passedOver: this.passedOver || undefined,
      mended: sortedCounts(mended) as FunctionSummary['mended'],
      corpusCases: this.corpusCases || undefined,
      guidedCases: this.guidedCases || undefined,
      savedCases: this.savedCases || undefined,
      excused: sortedCounts(excused),
      allowed: sortedCounts(allowed),
      scope: this.scope.length > 0 ? structuredClone(this.scope) : undefined,
      possibleCalls: this.possibleCalls,
      boundaries: classes.length > 0 ? { ...boundaries } : undefined,
      results: this.results,
      neverReached: never.length > 0 ? never : undefined,
    };
  }
}
