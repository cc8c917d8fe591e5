import { totalBytes } from '../case/case.js';
import { inLetters, unitsInUse } from '../minimize/contents.js';
import { type Bucket, Fit, fitOf, type FoundCase } from './buckets.js';
import { asItIs, type Cause, type Knowledge, triggersOf } from './cause.js';
import { passingBetween, standsApart } from './evidence.js';
import { Isolation } from './isolate.js';
import {
  explains,
  isLength,
  isSameSort,
  isWithin,
  keyOf,
  meets,
  type Profile,
  tellingTraits,
} from './profile.js';
import type { FailingCase, Trial } from './trial.js';

/** Looking at a case's way through the port costs a step, and finds another cause only where it has a branch. */
const MAX_TRACED = 256;
/** For each trait, behind triggers that are enough to fail and behind those that are not. */
const PROBES = { enough: 1, weak: 3 };

/** Sorts the failing cases of one task into causes. */
export class Sorting {
  readonly causes: Cause[];
  readonly probed: Map<string, number>;
  /** By index of a cause: the cases that were shrunk to it. */
  readonly sources = new Map<number, Bucket[]>();
  /** Some cases that no trigger fits were left for want of budget. */
  unfinished = false;
  /** The indexes of the causes that turned out to be forms of others. */
  readonly absorbed = new Set<number>();
  private readonly sample: Knowledge['sample'];
  private triggers: Profile[];
  private traced = 0;
  private readonly setAside = new Set<string>();
  /** By index of a cause that is new here: what shrank it. */
  private readonly isolations = new Map<number, Isolation>();

  constructor(
    private readonly trial: Trial,
    { causes, sample, probed }: Knowledge,
  ) {
    this.sample = sample;
    this.causes = [...causes];
    this.probed = new Map(probed);
    this.triggers = causes.flatMap(triggersOf);
  }

  /** Shrinks, within a budget, those of the buckets that fit no better than this when their turn comes. */
  async sort(buckets: readonly Bucket[], fit: Fit, budget: number): Promise<void> {
    for (const bucket of buckets) {
      const hurried = budget <= 0 || this.trial.stopped === true;
      if (hurried && fit !== Fit.None) return;
      if (fitOf(bucket.foundCase.profile, this.triggers) !== fit) continue;
      if (hurried) this.unfinished = !this.keepAsItIs(bucket, true) || this.unfinished;
      else if (fit !== Fit.Whole || (await this.takesAnotherWay(bucket.foundCase)))
        budget -= await this.shrink(bucket, fit);
    }
  }

  /** Looks behind the triggers that fit, for a cause that needs some other trait of a case. */
  async probe(buckets: readonly Bucket[], budget: number): Promise<void> {
    for (const bucket of buckets) {
      if (budget <= 0 || this.trial.stopped) return;
      const { profile } = bucket.foundCase;
      const trait = fitOf(profile, this.triggers) === Fit.Whole ? this.traitToProbe(profile) : undefined;
      if (trait !== undefined) budget -= await this.shrink(bucket, Fit.Whole, trait);
    }
  }

  /** A long operand has bytes of every kind, and so meets each trigger that is about one. Tries it in letters alone. */
  async retryInLetters(buckets: readonly Bucket[], budget: number): Promise<void> {
    const { contract } = this.trial;
    for (const { foundCase, bytes } of contract.structured ? [] : buckets) {
      if (budget <= 0 || this.trial.stopped) return;
      if (!foundCase.profile.traits.some(isLength)) continue;
      const isolation = new Isolation(this.trial);
      const plain = await isolation.attempt(inLetters(contract, foundCase.verdict.subject));
      budget -= isolation.work;
      if (plain?.profile.mark === 'new' && fitOf(plain.profile, this.triggers) === Fit.None)
        budget -= await this.shrink({ foundCase: { ...plain, position: -1 }, bytes, cases: 1 }, Fit.None);
    }
  }

  /**
   * Now that all the causes are known: takes those that are only forms of a plainer one into it, and chooses for the
   * others a case to show that has no second cause.
   */
  async mergeForms(): Promise<void> {
    const weigh = (index: number): number => {
      const { trigger, shown } = this.causes[index];
      return 2 ** 24 * trigger.traits.length + totalBytes(shown.verdict.subject);
    };
    // Which of two equals was met first is chance.
    const key = (index: number): string => keyOf(this.causes[index].trigger);
    const fresh = [...this.isolations].sort(([a], [b]) => weigh(b) - weigh(a) || (key(a) < key(b) ? 1 : -1));
    for (const [index, isolation] of fresh) {
      const { shown, forms } = this.causes[index];
      const owner = this.causes.findIndex(
        (other, i) => i !== index && !this.absorbed.has(i) && this.isFormOf(other, isolation, shown),
      );
      if (owner < 0) continue;
      this.absorbed.add(index);
      this.addForms(owner, [shown, ...forms]);
      for (const bucket of this.sources.get(index) ?? []) this.credit(owner, bucket);
    }
    const triggers = this.causes.filter((_, i) => !this.absorbed.has(i)).map(({ trigger }) => trigger);
    for (const [index, isolation] of fresh.filter(([i]) => !this.absorbed.has(i))) {
      const cause = this.causes[index];
      this.causes[index] = {
        ...cause,
        shown: await isolation.simplest(cause.shown, triggers),
        steps: isolation.steps,
      };
    }
  }

  private isFormOf(cause: Cause, isolation: Isolation, failingCase: FailingCase): boolean {
    const { profile } = failingCase;
    if (triggersOf(cause).some((own) => explains(own, profile))) return true;
    const { trigger, shown } = cause;
    if (!isSameSort(trigger, profile) || !isWithin(tellingTraits(trigger), profile.traits)) return false;
    const [ours, theirs] = [failingCase, shown].map(({ verdict }) =>
      String(
        unitsInUse(this.trial.contract, verdict.subject)
          .filter((unit) => unit >>> 7 !== 0)
          .sort(),
      ),
    );
    const others = this.causes.map((other) => other.trigger);
    return !standsApart(profile, trigger, {
      sample: this.sample(),
      neighbours: isolation.neighbours,
      others,
      otherBytes: ours !== theirs,
    });
  }

  private addForms(index: number, forms: readonly FailingCase[]): void {
    for (const form of forms) {
      const cause = this.causes[index];
      if (!triggersOf(cause).some((own) => meets(form.profile, own)))
        this.causes[index] = { ...cause, forms: [...cause.forms, form] };
    }
    this.triggers = this.causes.flatMap(triggersOf);
  }

  private isDue(key: string, times: number): boolean {
    const done = this.probed.get(key) ?? 0;
    return done < times && this.probed.set(key, done + 1).size > 0;
  }

  private async takesAnotherWay({ profile, verdict }: FoundCase): Promise<boolean> {
    if (!this.trial.branchesOf || ++this.traced > MAX_TRACED) return false;
    const [branch] = await this.trial.branchesOf(verdict.subject);
    return (
      !this.triggers.some((own) => own.branch === branch && meets(profile, own)) &&
      this.isDue(`${profile.sort} ${profile.symptoms} ${branch}`, 1)
    );
  }

  /** One that the triggers which the case meets do not need, and that may be another cause's. */
  private traitToProbe(profile: Profile): string | undefined {
    const met = this.causes.filter((cause) => triggersOf(cause).some((own) => meets(profile, own)));
    const needed = met.flatMap(({ trigger }) => trigger.traits);
    const behind = met.every(({ weak }) => weak) ? 'weak' : 'enough';
    return tellingTraits(profile).findLast(
      (trait) => !needed.includes(trait) && this.isDue(`${profile.sort} ${behind} ${trait}`, PROBES[behind]),
    );
  }

  /** One case of each sort says enough, unless a file records its answer. False when there is one already. */
  private keepAsItIs(bucket: Bucket, exhausted: boolean): boolean {
    const { profile, expectation, position } = bucket.foundCase;
    const key = expectation && !exhausted ? String(position) : `${profile.mark} ${profile.sort} ${exhausted}`;
    if (this.setAside.has(key)) return false;
    this.setAside.add(key);
    this.credit(this.causes.push(asItIs(bucket.foundCase, exhausted)) - 1, bucket);
    return true;
  }

  private credit(index: number, bucket: Bucket): void {
    this.sources.set(index, [...(this.sources.get(index) ?? []), bucket]);
  }

  /** Returns the work that it took. */
  private async shrink(bucket: Bucket, fit: Fit, held?: string): Promise<number> {
    const isolation = new Isolation(this.trial);
    const again = await isolation.attempt(bucket.foundCase.verdict.subject);
    // A failure that does not recur depends on the port's state, or on a recorded answer: neither can be shrunk here.
    if (again?.profile.mark !== bucket.foundCase.profile.mark) {
      this.keepAsItIs(bucket, false);
      return isolation.work;
    }
    const start = held === undefined ? again : await isolation.holding(again, held);
    // Shrinking may stop at a known trigger. A case that met one from the start is being shrunk to see whether it
    // has a second cause too, so it may stop only once it has nothing left that the trigger does not explain.
    const isKnown = (profile: Profile, own: Profile): boolean =>
      meets(profile, own) &&
      (fit !== Fit.Whole || (held !== undefined && explains(own, { ...profile, branch: own.branch })));
    const { plainest, forms, stopped } = await isolation.isolate(start, (profile) =>
      this.triggers.some((own) => isKnown(profile, own)),
    );
    const { profile } = plainest;
    let index = this.causes.findIndex((cause, i) =>
      stopped
        ? triggersOf(cause).some((own) => isKnown(profile, own))
        : !this.isolations.has(i) && this.isFormOf(cause, isolation, plainest),
    );
    if (index >= 0 && !stopped && !isolation.exhausted) forms.push(plainest);
    if (index < 0) {
      const { exhausted, steps } = isolation;
      // A case that was not shrunk to the end cannot be told from a form of the cause whose traits it has.
      if (exhausted && fit !== Fit.None) return isolation.work;
      index =
        this.causes.push({
          trigger: profile,
          weak: passingBetween(profile, profile, isolation.neighbours).length > 0,
          shown: plainest,
          forms: [],
          steps,
          exhausted,
        }) - 1;
      this.isolations.set(index, isolation);
      if (exhausted) this.setAside.add(`${profile.mark} ${profile.sort} true`);
    }
    this.addForms(index, forms);
    this.credit(index, bucket);
    return isolation.work;
  }
}
