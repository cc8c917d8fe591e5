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

/** Adds up one function's figures, whether from the units of a run or from the shards of one. */
export class Tally {
  cases = 0;
  failingCases = 0;
  private passedOver = 0;
  private mended: FunctionSummary['mended'];
  private corpusCases = 0;
  private guidedCases = 0;
  private savedCases = 0;
  compared = 0;
  private readonly declined: Counts = {};
  private readonly harms: Counts = {};
  private results: FunctionSummary['results'];
  private readonly excused: Counts = {};
  private readonly allowed: Counts = {};
  private readonly boundaries: Counts = {};
  private readonly scope: NonNullable<FunctionSummary['scope']>;

  constructor(
    scope: readonly { readonly what: string; readonly of: number }[],
    private readonly possibleCalls: number | undefined,
  ) {
    this.scope = scope.map(({ what, of }) => ({ what, cases: 0, of }));
  }

  /** The cases that failed or were declined. */
  get notPassed(): number {
    return this.failingCases + sumOf(this.declined);
  }

  add({
    cases = 0,
    failingCases = 0,
    passedOver = 0,
    mended,
    corpusCases = 0,
    guidedCases = 0,
    savedCases = 0,
    compared = 0,
    declined,
    harms,
    results,
    excused,
    allowed,
    boundaries,
    scope = [],
  }: Share): void {
    this.cases += cases;
    this.failingCases += failingCases;
    this.passedOver += passedOver;
    if (mended)
      this.mended = {
        corpus: mended.corpus + (this.mended?.corpus ?? 0),
        scope: mended.scope + (this.mended?.scope ?? 0),
      };
    this.corpusCases += corpusCases;
    this.guidedCases += guidedCases;
    this.savedCases += savedCases;
    this.compared += compared;
    addCounts(this.declined, declined);
    addCounts(this.harms, harms);
    if (results) this.results = joined(this.results, results);
    addCounts(this.excused, excused);
    addCounts(this.allowed, allowed);
    addCounts(this.boundaries, boundaries);
    for (const [i, { cases, leftOut = 0 }] of scope.entries()) {
      const part = this.scope[i];
      part.cases += cases;
      if (leftOut > 0) part.leftOut = (part.leftOut ?? 0) + leftOut;
    }
  }

  summary(divergences: number): FunctionSummary {
    const classes = Object.keys(this.boundaries);
    const never = classes.filter((name) => this.boundaries[name] === 0);
    return {
      cases: this.cases,
      divergences,
      compared: this.compared,
      declined: sortedCounts(this.declined),
      failingCases: this.failingCases || undefined,
      harms: sortedCounts(this.harms),
      passedOver: this.passedOver || undefined,
      mended: this.mended,
      corpusCases: this.corpusCases || undefined,
      guidedCases: this.guidedCases || undefined,
      savedCases: this.savedCases || undefined,
      excused: sortedCounts(this.excused),
      allowed: sortedCounts(this.allowed),
      scope: this.scope.length > 0 ? structuredClone(this.scope) : undefined,
      possibleCalls: this.possibleCalls,
      boundaries: classes.length > 0 ? { ...this.boundaries } : undefined,
      results: this.results,
      neverReached: never.length > 0 ? never : undefined,
    };
  }
}
