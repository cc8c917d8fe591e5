// Finds the causes behind the failing cases of one task.
import { totalBytes } from '../case/case.js';
import type { Trait } from '../contract/traits.js';
import { inLetters, unitsInUse } from '../minimize/contents.js';
import { MARKS } from './baseline.js';
import { type Bucket, Buckets, Fit, fitOf, type FoundCase } from './buckets.js';
import { asItIs, type Cause, type Knowledge, triggersOf } from './cause.js';
import { Isolation, STEPS } from './isolate.js';
import {
  hasLength,
  idsOf,
  isSameSort,
  keyOf,
  meets,
  type Profile,
  rivalTest,
  tellingTraits,
  without,
} from './profile.js';
import { type Evidence, hasCauseOf, mergeCauses, passingBetween } from './same-cause.js';
import type { FailingCase, Trial } from './trial.js';

/** In steps of shrinking. */
export interface Budget {
  /** For the cases that have a trigger's traits, and go wrong in another shape or by another branch. */
  readonly shapes: number;
  /** For the cases that meet a trigger, and may have a second cause too. */
  readonly hidden: number;
}

export interface Triaged {
  /** It has the given causes, and then those that were shrunk to the end. */
  readonly knowledge: Knowledge;
  /** The causes of the task's cases, each with how many have it, and one of those. */
  readonly found: readonly { readonly cause: Cause; readonly cases: number; readonly foundCase: FoundCase }[];
  /** Some cases that no trigger fits were left for want of budget. */
  readonly unfinished: boolean;
}

/** A cause while the cases are being gone through. */
interface OpenCause extends Cause {
  readonly forms: FailingCase[];
  /** Those whose cases were shrunk to it. */
  readonly buckets: Bucket[];
  /** What shrank it, if it is new in this task. */
  readonly isolation?: Isolation;
}

/** Following a case through the port costs a step, and finds another cause only where that has a branch. */
const MAX_TRACED = 256;
/** How often a trait is searched for a hidden cause: behind triggers that are enough to fail, and behind weak ones. */
const SEARCHES = { enough: 1, weak: 3 };

export const bucketsFor = ({ causes }: Knowledge): Buckets => new Buckets(causes.map(triggersOf));

const meetsAny = (triggers: readonly Profile[], profile: Profile): boolean =>
  triggers.some((own) => meets(profile, own));

function addForms(cause: OpenCause, forms: readonly FailingCase[]): void {
  for (const form of forms) if (!meetsAny(triggersOf(cause), form.profile)) cause.forms.push(form);
}

class Triage {
  readonly causes: OpenCause[];
  /** The cases that could not be shrunk, by their sort or their place in the corpus. */
  readonly unshrunk = new Map<string, OpenCause>();
  readonly searched: Map<string, number>;
  unfinished = false;
  private triggers: Profile[];
  private traced = 0;

  constructor(
    private readonly trial: Trial,
    private readonly given: Knowledge,
  ) {
    this.causes = given.causes.map((cause) => ({ ...cause, forms: [...cause.forms], buckets: [] }));
    this.searched = new Map(given.searched);
    this.triggers = given.causes.flatMap(triggersOf);
  }

  /** Shrinks, within a budget, those of the buckets that fit just so well when their turn comes. */
  async shrinkFitting(buckets: readonly Bucket[], fit: Fit, budget: number): Promise<void> {
    for (const bucket of buckets) {
      const hurried = budget <= 0 || this.trial.stopped === true;
      if (hurried && fit !== Fit.None) return;
      if (fitOf(bucket.foundCase.profile, this.triggers) !== fit) continue;
      if (hurried) this.unfinished = !this.keepUnshrunk(bucket, true) || this.unfinished;
      else if (fit !== Fit.Whole || (await this.takesAnotherBranch(bucket.foundCase)))
        budget -= await this.shrink(bucket, fit);
    }
  }

  /** A long operand has bytes of every kind, and so meets each trigger that is about one. This tries it in letters alone. */
  async retryInLetters(buckets: readonly Bucket[], budget: number): Promise<void> {
    const { contract } = this.trial;
    for (const { foundCase, bytes } of contract.structured ? [] : buckets) {
      if (budget <= 0 || this.trial.stopped) return;
      if (!hasLength(foundCase.profile.traits)) continue;
      const isolation = new Isolation(this.trial);
      const plain = await isolation.attempt(inLetters(contract, foundCase.verdict.subject));
      budget -= isolation.work;
      if (plain?.profile.mark === 'new' && fitOf(plain.profile, this.triggers) === Fit.None)
        budget -= await this.shrink({ foundCase: plain, bytes, cases: 1 }, Fit.None);
    }
  }

  /** A case that meets a trigger may have a second cause. This shrinks it while it keeps a trait that the trigger lacks. */
  async searchHidden(buckets: readonly Bucket[], budget: number): Promise<void> {
    for (const bucket of buckets) {
      if (budget <= 0 || this.trial.stopped) return;
      const { profile } = bucket.foundCase;
      const met = this.causes.filter((cause) => meetsAny(triggersOf(cause), profile));
      const needed = met.flatMap(({ trigger }) => trigger.traits);
      const behind = met.every(({ weak }) => weak) ? 'weak' : 'enough';
      const isDue = ({ id }: Trait): boolean =>
        this.isDue(`${profile.sort} ${behind} ${id}`, SEARCHES[behind]);
      const trait = met.length > 0 && without(tellingTraits(profile), needed).findLast(isDue);
      if (trait) budget -= await this.shrink(bucket, Fit.Whole, trait);
    }
  }

  /** Returns the causes with their forms merged into them, and with a case to show that has no second cause. */
  async merged(): Promise<OpenCause[]> {
    const size = ({ shown }: Cause): number => totalBytes(shown.verdict.subject);
    // Which of two equally plain triggers was met first is chance, so the smaller case goes first.
    const fresh = this.causes
      .slice(this.given.causes.length)
      .sort((a, b) => size(a) - size(b) || (keyOf(a.trigger) < keyOf(b.trigger) ? -1 : 1));
    const settled = this.causes.slice(0, this.given.causes.length);
    const groups = mergeCauses(fresh, settled, (own, plainer) => this.evidenceFor(own, plainer));
    const triggers = Array.from(groups.keys(), ({ trigger }) => trigger);
    const causes = [];
    for (const [cause, forms] of groups) {
      for (const form of forms) {
        addForms(cause, form.exhausted ? form.forms : [form.shown, ...form.forms]);
        cause.buckets.push(...form.buckets);
      }
      const { isolation, ...rest } = cause;
      const shown = isolation ? await isolation.simplest(cause.shown, triggers) : cause.shown;
      causes.push({ ...rest, shown, steps: isolation?.steps ?? cause.steps });
    }
    return causes;
  }

  private evidenceFor(own: OpenCause, plainer: Cause): Evidence {
    const [ours, theirs] = [own, plainer].map(({ shown }) =>
      String(
        unitsInUse(this.trial.contract, shown.verdict.subject)
          .filter((unit) => unit >>> 7 !== 0)
          .sort(),
      ),
    );
    const hasRival = rivalTest(
      own.trigger,
      this.causes.map(({ trigger }) => trigger),
    );
    const sample = this.given.sample().filter(({ traits }) => !hasRival(traits));
    return { sample, tried: own.isolation?.tried ?? [], otherBytes: ours !== theirs };
  }

  /** True the first so many `times` that it is asked about a key. */
  private isDue(key: string, times: number): boolean {
    const done = this.searched.get(key) ?? 0;
    if (done < times) this.searched.set(key, done + 1);
    return done < times;
  }

  private async takesAnotherBranch({ profile, verdict }: FoundCase): Promise<boolean> {
    if (!this.trial.branchesOf || ++this.traced > MAX_TRACED) return false;
    const [branch] = await this.trial.branchesOf(verdict.subject);
    const alike = this.triggers.filter((own) => own.branch === branch);
    return !meetsAny(alike, profile) && this.isDue(`${profile.sort} ${idsOf(profile.symptoms)} ${branch}`, 1);
  }

  /** One such case of each sort says enough, unless a file records its answer. False when there is one already. */
  private keepUnshrunk(bucket: Bucket, exhausted: boolean): boolean {
    const { profile, expectation, position } = bucket.foundCase;
    const key = expectation && !exhausted ? String(position) : `${profile.mark} ${profile.sort} ${exhausted}`;
    const isLike = (cause: OpenCause): boolean => cause.exhausted && isSameSort(cause.trigger, profile);
    if (this.unshrunk.has(key) || (exhausted && this.causes.some(isLike))) return false;
    this.unshrunk.set(key, { ...asItIs(bucket.foundCase, exhausted), forms: [], buckets: [bucket] });
    return true;
  }

  /** Shrinks a bucket's case to a cause, and returns the work that this took. It first keeps the trait that is `held`. */
  private async shrink(bucket: Bucket, fit: Fit, held?: Trait): Promise<number> {
    const isolation = new Isolation(this.trial);
    const again = await isolation.attempt(bucket.foundCase.verdict.subject);
    // A failure that does not recur depends on the port's state, or on a recorded answer: neither can be shrunk here.
    if (again?.profile.mark !== bucket.foundCase.profile.mark) {
      this.keepUnshrunk(bucket, false);
      return isolation.work;
    }
    // Shrinking may stop at a known trigger. A case that met one from the start is being shrunk to see whether it
    // has a second cause too, so it may stop only once it has nothing left that the trigger does not explain.
    const isKnown = (profile: Profile, own: Profile): boolean =>
      meets(profile, own) &&
      (fit !== Fit.Whole || (!!held && hasCauseOf({ trigger: { ...profile, branch: own.branch } }, own)));
    const { plainest, forms, stopped } = await isolation.isolate(
      held ? await isolation.holding(again, held) : again,
      (profile) => this.triggers.some((own) => isKnown(profile, own)),
    );
    const { profile } = plainest;
    let cause =
      stopped && this.causes.find((other) => triggersOf(other).some((own) => isKnown(profile, own)));
    if (!cause) {
      // A case that was not shrunk to the end cannot be told from a form of the cause whose traits it has.
      if (isolation.exhausted && fit !== Fit.None) return isolation.work;
      const weak = passingBetween(profile, profile, isolation.tried).length > 0;
      cause = { ...asItIs(plainest, isolation.exhausted), weak, isolation, forms: [], buckets: [] };
      this.causes.push(cause);
    }
    addForms(cause, forms);
    cause.buckets.push(bucket);
    this.triggers = this.causes.flatMap(triggersOf);
    return isolation.work;
  }
}

/**
 * The causes behind some failing cases, which were collected in `bucketsFor(given)`. Cases that no trigger fits come
 * first, since they must show another cause. The others get what the budget allows.
 */
export async function triage(
  trial: Trial,
  collected: Buckets,
  given: Knowledge,
  budget: Budget,
): Promise<Triaged> {
  const work = new Triage(trial, given);
  const { buckets } = collected;
  for (const mark of MARKS) {
    const own = buckets.filter(({ foundCase }) => foundCase.profile.mark === mark);
    // What the baseline also gets wrong decides nothing, so little is spent on it.
    const budgets = mark === 'new' ? [3 * STEPS, budget.shapes, budget.shapes] : [budget.shapes, 0, 0];
    for (const fit of [Fit.None, Fit.Traits, Fit.Whole]) await work.shrinkFitting(own, fit, budgets[fit]);
    if (mark !== 'new') continue;
    await work.retryInLetters(own, budget.hidden);
    await work.searchHidden(own, budget.hidden);
  }
  const causes = await work.merged();
  const triggers = causes.map(({ trigger }) => trigger);
  const found = [...causes, ...work.unshrunk.values()].flatMap((cause, index) => {
    // The cases that meet a given trigger were counted as they were collected, before any bucket was dropped.
    const counted = index < given.causes.length ? triggersOf(given.causes[index]) : [];
    const { cases = 0, first = cause.buckets.at(0)?.foundCase } = collected.met.at(index) ?? {};
    const learnt = triggersOf(cause).slice(counted.length);
    const others = buckets.filter(
      (own) =>
        (cause.buckets.includes(own) || meetsAny(learnt, own.foundCase.profile)) &&
        !meetsAny(counted, own.foundCase.profile),
    );
    // A form that has another cause's traits too would only mislead a reader.
    const hasRival = rivalTest(cause.trigger, triggers);
    const forms = cause.forms.filter(({ profile }) => !hasRival(profile.traits));
    const all = others.reduce((sum, own) => sum + own.cases, cases);
    return first ? { cause: { ...cause, forms }, foundCase: first, cases: all } : [];
  });
  const finished = causes.filter(({ exhausted }) => !exhausted);
  return {
    knowledge: { ...given, causes: finished, searched: work.searched },
    found,
    unfinished: work.unfinished,
  };
}
