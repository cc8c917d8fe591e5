// Shrinks a failing case to its cause. A step may lose traits and symptoms, but never gain one.
import { type Case, totalBytes } from '../case/case.js';
import { loadCase } from '../case/convert.js';
import { caseKey } from '../case/key.js';
import { NOTHING } from '../case/outcome.js';
import { whyUndefined } from '../contract/check.js';
import { type Trait, unitTraits } from '../contract/traits.js';
import { spelledOut, withByte, withoutFiller } from '../minimize/contents.js';
import { fitted, minimize } from '../minimize/minimize.js';
import { isVeryLong, simplerThan } from '../minimize/order.js';
import { variationsOf, withRoom } from '../minimize/variations.js';
import type { Cause } from './cause.js';
import {
  has,
  idsOf,
  isSameSort,
  isWithin,
  meets,
  type Profile,
  rivalTest,
  tellingTraits,
  traitsOf,
  without,
} from './profile.js';
import type { Observation } from './same-cause.js';
import { type FailingCase, failingCaseOf, observationOf, REMEMBERED_BYTES, type Trial } from './trial.js';

/** The budget for one case. It is counted in steps, so that the result does not depend on the machine. */
export const STEPS = 20_000;
/** What a step costs that hangs, crashes or stalls. */
export const STALL_COST = 500;
const HOLDING_TRIES = 150;
const [HIGH_BYTE] = unitTraits(0x80);

/** Where a case ends up. */
export interface Isolated {
  /** No case near it fails with fewer traits. Its profile is the cause's trigger. */
  readonly plainest: FailingCase;
  /** Cases on the way there that go wrong in other shapes. */
  readonly forms: FailingCase[];
  /** It ended early, at a case that is explained already. */
  readonly stopped: boolean;
}

/** This many bytes in a row that fail alike are one range with a wrong end, and not as many holes in a table. */
const RANGE = 4;

/** The rule for a step. In another setting, the same cause may show in another shape. */
function staysWithCause(from: Profile, to: Profile): boolean {
  return (
    isWithin(to.traits, from.traits) &&
    (isWithin(to.symptoms, from.symptoms) ||
      without(from.traits, to.traits).some(({ isSetting }) => isSetting))
  );
}

/** The shrinking of one case, within one budget. */
export class Isolation {
  steps = 0;
  /** The steps, with long cases at their true cost. The budget is kinder to them, as some causes need one. */
  work = 0;
  private spent = 0;
  private hasStalled = false;
  private readonly results = new Map<string, FailingCase | undefined>();
  /** The defined cases that were tried. */
  readonly tried: Observation[] = [];

  constructor(
    private readonly trial: Trial,
    private readonly budget = STEPS,
  ) {}

  /** A simpler case may exist. */
  get exhausted(): boolean {
    return this.spent >= this.budget || this.trial.stopped === true;
  }

  /** Once steps have proved costly, a case is not run if its arguments alone rule it out. */
  private isHopeless(from: FailingCase, to: Case, mustLose: boolean): boolean {
    if (!this.hasStalled) return false;
    const { contract, frame } = this.trial;
    loadCase(frame, to, contract);
    if (whyUndefined(contract, frame) !== undefined) return true;
    const [ours, theirs] = [from.verdict.subject, to].map((subject) => traitsOf(contract, subject, NOTHING));
    return !isWithin(theirs, ours) || (mustLose && theirs.length === ours.length);
  }

  /** Undefined unless the case fails. */
  async attempt(subject: Case): Promise<FailingCase | undefined> {
    const key = caseKey(subject);
    if (!this.results.has(key)) {
      const bytes = totalBytes(subject);
      const run = await this.trial.run(subject);
      this.hasStalled ||= (run?.cost ?? 0) >= STALL_COST;
      this.work += run?.cost ?? 1 + (bytes >> 11);
      this.spent += run?.cost ?? 1 + (bytes >> 14);
      this.steps++;
      // A verdict on another case, which shows a fault of the C, says nothing of this one.
      const failingCase =
        run?.verdict.subject === subject ? failingCaseOf(this.trial.contract, run) : undefined;
      const observation = run && observationOf(this.trial.contract, run, failingCase);
      if (observation) this.tried.push(observation);
      if (bytes > REMEMBERED_BYTES && failingCase) return failingCase;
      this.results.set(key, failingCase);
    }
    return this.results.get(key);
  }

  /** Stops early at a case that `isExplained`. With `upwards`, no step leads to a case simpler than the given one. */
  async isolate(
    given: FailingCase,
    isExplained: (profile: Profile) => boolean = () => false,
    upwards = false,
  ): Promise<Isolated> {
    const forms: FailingCase[] = [];
    for (let current = await this.revealed(given); ;) {
      if (!upwards) current = await this.shrink(current, isExplained, staysWithCause);
      const next =
        isExplained(current.profile) || isVeryLong(current.verdict.subject, this.trial.contract.unit)
          ? undefined
          : ((await this.plainer(current, upwards ? given : undefined)) ??
            (upwards ? undefined : await this.renamed(current)));
      if (!next)
        return { plainest: await this.withBranch(current), forms, stopped: isExplained(current.profile) };
      if (!meets(current.profile, next.profile)) forms.push(current);
      current = next;
    }
  }

  /** The cause of a case that is shrunk by itself, with no others to tell it from. */
  async causeOf(given: FailingCase): Promise<Cause & { readonly plainest: FailingCase }> {
    const { plainest, forms } = await this.isolate(given);
    const { exhausted } = this;
    const shown = await this.simplest(plainest);
    return { trigger: plainest.profile, plainest, shown, forms, steps: this.steps, exhausted };
  }

  /** The case with all that can go without the trait going, so that a cause which needs the trait is not lost. */
  holding(given: FailingCase, trait: Trait): Promise<FailingCase> {
    const end = this.tried.length + HOLDING_TRIES;
    return this.shrink(
      given,
      () => this.tried.length > end,
      (from, to) => has(to.traits, trait) && staysWithCause(from, to),
      true,
    );
  }

  /** The simplest case that fails in the same result and direction, whatever its cause, among those that it `keeps`. */
  freely(given: FailingCase, keeps: (own: FailingCase) => boolean = () => true): Promise<FailingCase> {
    return this.shrink(
      given,
      () => false,
      (from, to, own) => to.head === from.head && keeps(own),
    );
  }

  /**
   * The case to show: the simplest that keeps the traits and symptoms, and meets none of the `others`. It may take on
   * traits if that makes it shorter, but no odd ones, because a reader would take those for the cause.
   */
  async simplest(plainest: FailingCase, others: readonly Profile[] = []): Promise<FailingCase> {
    if (isVeryLong(plainest.verdict.subject, this.trial.contract.unit)) return plainest;
    const own = plainest.profile;
    const hasRival = rivalTest(own, others);
    const keeps = (_: Profile, profile: Profile): boolean =>
      isWithin(own.traits, profile.traits) &&
      String(idsOf(profile.symptoms)) === String(idsOf(own.symptoms)) &&
      !without(profile.traits, own.traits).some(({ isOdd }) => isOdd) &&
      !hasRival(profile.traits);
    const shown = await this.shrink(plainest, () => false, keeps);
    // What it took on may be another cause, which is not known yet. Then the case fails without the trigger's traits too.
    // Where the trigger has none, and the port has other causes, it must be seen to fail without what it took on.
    const needed = tellingTraits(own);
    const isPlain = (profile: Profile): boolean => isWithin(tellingTraits(profile), needed);
    const { plainest: again, stopped } = await this.isolate(shown, isPlain);
    const isOwn = needed.length > 0 ? isWithin(needed, again.profile.traits) : stopped || others.length < 2;
    return isOwn ? shown : plainest;
  }

  private async withBranch(failingCase: FailingCase): Promise<FailingCase> {
    const { verdict, profile } = failingCase;
    return {
      ...failingCase,
      profile: { ...profile, branch: (await this.trial.branchesOf?.(verdict.subject))?.at(0) },
    };
  }

  /** A step must not lead to a case whose first failing branch is one that the case before it did not take. */
  private async staysOnPath(from: FailingCase, to: FailingCase): Promise<boolean> {
    const branch = (await this.trial.branchesOf?.(to.verdict.subject))?.at(0);
    return (
      branch === undefined || (await this.trial.branchesOf?.(from.verdict.subject))?.includes(branch) === true
    );
  }

  /** The case with what is wrong in full view: with room for the port's result, and no byte that looks unwritten. */
  private async revealed(given: FailingCase): Promise<FailingCase> {
    const { contract, frame } = this.trial;
    const { subject, expected, actual, divergence } = given.verdict;
    const [right, wrong] = [expected, actual].map(({ returns }) => Number(returns[0]) || 0);
    const views = [
      ...withRoom(contract, subject, 1 + Math.max(right, Math.min(wrong, right + 256))),
      ...(divergence?.kind === 'memory' && !contract.structured ? [withoutFiller(contract, subject)] : []),
    ];
    for (const view of this.exhausted ? [] : views) {
      const seen = await this.attempt(fitted(contract, frame, view, false) ?? subject);
      if (seen && isSameSort(seen.profile, given.profile)) return seen;
    }
    return given;
  }

  private async shrink(
    first: FailingCase,
    isDone: (profile: Profile) => boolean,
    allows: (from: Profile, to: Profile, next: FailingCase) => boolean,
    rough = false,
  ): Promise<FailingCase> {
    const { contract, frame } = this.trial;
    let current = first;
    let done = isDone(first.profile);
    const accepts = async (subject: Case): Promise<boolean> => {
      const next =
        allows === staysWithCause && this.isHopeless(current, subject, false)
          ? undefined
          : await this.attempt(subject);
      done = rough && isDone(current.profile);
      if (!next || !isSameSort(next.profile, first.profile) || !allows(current.profile, next.profile, next))
        return false;
      if (!(await this.staysOnPath(current, next))) return false;
      current = next;
      done = isDone(next.profile);
      return true;
    };
    await minimize(first.verdict.subject, {
      contract,
      frame,
      accepts,
      rough,
      stopped: () => done || this.exhausted,
    });
    return current;
  }

  /** A step that shrinking cannot take: to a case that has fewer traits, but is no simpler. */
  private async plainer(
    current: FailingCase,
    floor: FailingCase | undefined,
  ): Promise<FailingCase | undefined> {
    const { contract, frame } = this.trial;
    const { profile, verdict } = current;
    const isBelowFloor = floor && simplerThan(contract, floor.verdict.subject);
    for (const variation of profile.traits.length > 0 ? variationsOf(contract, verdict.subject) : []) {
      if (this.exhausted) return undefined;
      const subject = fitted(contract, frame, variation, true);
      const next =
        subject && !this.isHopeless(current, subject, true) ? await this.attempt(subject) : undefined;
      if (!next || !isSameSort(next.profile, profile) || next.profile.traits.length >= profile.traits.length)
        continue;
      if (!staysWithCause(profile, next.profile) || !(await this.staysOnPath(current, next))) continue;
      if (!isBelowFloor) return next;
      const shrunk = await this.shrink(next, () => false, staysWithCause);
      if (!isBelowFloor(shrunk.verdict.subject)) return next;
    }
    return undefined;
  }

  private async renamed(current: FailingCase): Promise<FailingCase | undefined> {
    return (await this.startOfRange(current)) ?? this.spelledOut(current);
  }

  /** The case with a byte that the port reads past a buffer inside that buffer, where a reader can see it. */
  private async spelledOut({ profile, verdict }: FailingCase): Promise<FailingCase | undefined> {
    for (const subject of this.exhausted || !has(profile.traits, HIGH_BYTE)
      ? []
      : spelledOut(this.trial.contract, verdict.subject)) {
      const visible = await this.attempt(subject);
      if (visible && isSameSort(visible.profile, profile) && !has(visible.profile.traits, HIGH_BYTE))
        return visible;
    }
    return undefined;
  }

  /** The case with the first byte of a range, in place of a later one that it singles out. */
  private async startOfRange(current: FailingCase): Promise<FailingCase | undefined> {
    const { profile, verdict } = current;
    for (const byte of profile.traits.flatMap((trait) => trait.byte ?? [])) {
      const alike = async (step: number): Promise<FailingCase[]> => {
        const run = [];
        for (let other = byte + step; other > 0 && other <= 0xff && !this.exhausted; other += step) {
          const next = await this.attempt(withByte(this.trial.contract, verdict.subject, byte, other));
          if (
            !next ||
            !isSameSort(next.profile, profile) ||
            !isWithin(next.profile.symptoms, profile.symptoms)
          )
            break;
          if (
            String(without(profile.traits, next.profile.traits).map((trait) => trait.byte)) !==
              String(byte) ||
            next.profile.traits.length > profile.traits.length
          )
            break;
          run.push(next);
        }
        return run;
      };
      const below = await alike(-1);
      if (below.length > 0 && below.length + 1 + (await alike(1)).length >= RANGE) return below.at(-1);
    }
    return undefined;
  }
}
