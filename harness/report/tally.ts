import { addCounts, type Counts, sortedCounts } from '../base/counts.js';
import type { FunctionSummary } from '../formats/summary-schema.js';

/** What a unit or a shard adds to a function's figures. */
export type Share = Partial<Omit<FunctionSummary, 'scope'>> & {
  readonly scope?: readonly { readonly cases: number }[];
};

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
  private readonly excused: Counts = {};
  private readonly allowed: Counts = {};
  private readonly boundaries: Counts = {};
  private readonly scope: NonNullable<FunctionSummary['scope']>;

  constructor(scope: readonly { readonly what: string; readonly of: number }[]) {
    this.scope = scope.map(({ what, of }) => ({ what, cases: 0, of }));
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
    addCounts(this.excused, excused);
    addCounts(this.allowed, allowed);
    addCounts(this.boundaries, boundaries);
    scope.forEach((part, i) => (this.scope[i].cases += part.cases));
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
      passedOver: this.passedOver || undefined,
      mended: this.mended,
      corpusCases: this.corpusCases || undefined,
      guidedCases: this.guidedCases || undefined,
      savedCases: this.savedCases || undefined,
      excused: sortedCounts(this.excused),
      allowed: sortedCounts(this.allowed),
      scope: this.scope.length > 0 ? structuredClone(this.scope) : undefined,
      boundaries: classes.length > 0 ? { ...this.boundaries } : undefined,
      neverReached: never.length > 0 ? never : undefined,
    };
  }
}
