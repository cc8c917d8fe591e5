import fc from 'fast-check';
import { type Case, totalBytes } from '../case/case.js';
import { loadCase, storeCase } from '../case/convert.js';
import type { Frame } from '../case/frame.js';
import { caseKey } from '../case/key.js';
import { MAX_BUFFER_BYTES } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import { fit } from '../contract/fit.js';
import type { Pass } from '../contract/spec.js';
import { simplerThan } from './order.js';
import { LEAPS, type ShrinkPass, STEPS } from './passes.js';

export interface Shrinking {
  readonly contract: Contract;
  /** Scratch space for fitting candidates. */
  readonly frame: Frame;
  /** Whether the case is defined, and fails as the first one did. */
  readonly fails: (candidate: Case) => boolean | Promise<boolean>;
  /** Whether a failing case that a step or a leap reached can be taken for the same fault. */
  readonly sameFault?: (from: Case, to: Case, leaps: boolean) => boolean;
  /** In steps, so that the result does not depend on the machine. Trying a long case counts as several. */
  readonly budget: number;
  readonly stopped?: () => boolean;
}

export interface Minimized {
  readonly subject: Case;
  readonly steps: number;
  /** The budget ran out, so a simpler case may exist. */
  readonly exhausted: boolean;
}

/** Where the search goes on after a success: in the same pass, halfway back, since larger steps may now work. */
interface Cursor {
  readonly pass: number;
  readonly index: number;
  /** How many successes in a row this pass has had. */
  readonly streak?: number;
}

/** A pass that gains a little each time must not keep one that would gain a lot from its turn. */
const MAX_STREAK = 32;

interface Candidate {
  readonly subject: Case;
  readonly from?: Case;
  readonly leaps?: boolean;
}

/** The case with its buffers fitted to its arguments. `frame` is scratch space. */
export function fitted(contract: Contract, frame: Frame, subject: Case, tight: boolean): Case | undefined {
  loadCase(frame, subject, contract.kinds);
  return fit(contract, frame, MAX_BUFFER_BYTES, tight) ? storeCase(frame, subject.function) : undefined;
}

/** Offers one failing case to fast-check, and shrinks it by the passes. */
class FailingCase extends fc.Arbitrary<Candidate> {
  steps = 0;
  exhausted = false;
  private readonly tried = new Set<string>();
  private readonly stepPasses: readonly ShrinkPass[];
  private readonly leapPasses: readonly ShrinkPass[];

  constructor(
    private readonly first: Case,
    private readonly job: Shrinking,
  ) {
    super();
    const own = (passes: readonly Pass[] = []): ShrinkPass[] =>
      passes.map((pass) => (_, subject) => pass(subject));
    this.stepPasses = [STEPS[0], ...own(job.contract.rules.passes), ...STEPS.slice(1)];
    this.leapPasses = [...own(job.contract.rules.leaps), ...LEAPS];
  }

  generate(): fc.Value<Candidate> {
    return new fc.Value({ subject: this.first }, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Candidate {
    return typeof value === 'object' && value !== null && 'subject' in value;
  }

  shrink({ subject }: Candidate, context: unknown): fc.Stream<fc.Value<Candidate>> {
    return fc.stream(this.candidates(subject, (context as Cursor | undefined) ?? { pass: 0, index: 0 }));
  }

  private *candidates(current: Case, from: Cursor): Generator<fc.Value<Candidate>> {
    const { contract, frame, budget, stopped } = this.job;
    const { stepPasses } = this;
    const isSimpler = simplerThan(contract, current);
    // A failure that needs slack in a destination keeps it: only the first pass offers to take it out.
    const isTight = totalBytes(fitted(contract, frame, current, true) ?? current) === totalBytes(current);
    const round = Array.from(
      { length: stepPasses.length + 1 },
      (_, i) => (from.pass + i) % stepPasses.length,
    );
    const passes = [...round.map((pass) => stepPasses[pass]), ...this.leapPasses];
    for (const [turn, pass] of passes.entries()) {
      const leaps = turn >= round.length;
      let index = -1;
      for (const proposal of pass(contract, current)) {
        if (++index < from.index && turn === 0) continue;
        if (this.steps >= budget || stopped?.()) {
          this.exhausted = true;
          return;
        }
        const subject = fitted(contract, frame, proposal, isTight || pass === STEPS[0]);
        if (!subject || !isSimpler(subject)) continue;
        const key = caseKey(subject);
        if (this.tried.has(key)) continue;
        this.tried.add(key);
        this.steps += 1 + (totalBytes(subject) >> 14);
        const streak = turn === 0 ? (from.streak ?? 0) + 1 : 0;
        const moveOn = leaps || streak > MAX_STREAK;
        const cursor: Cursor = moveOn
          ? { pass: leaps ? 0 : round[1], index: 0 }
          : { pass: round[turn], index: index >> 1, streak };
        yield new fc.Value({ subject, from: current, leaps }, cursor);
      }
    }
  }
}

/** The simplest case that the passes reach from a failing one. */
export async function minimize(first: Case, job: Shrinking): Promise<Minimized> {
  const arbitrary = new FailingCase(first, job);
  // fast-check would take an error of ours for a failing case.
  let broken: { error: unknown } | undefined;
  const property = fc.asyncProperty(arbitrary, async ({ subject, from = first, leaps = false }) => {
    try {
      if (subject === first) return false;
      return (
        broken !== undefined || !(await job.fails(subject)) || job.sameFault?.(from, subject, leaps) === false
      );
    } catch (error) {
      broken = { error };
      return true;
    }
  });
  const { counterexample } = await fc.check(property, { numRuns: 1, seed: 0 });
  if (broken) throw broken.error;
  return {
    subject: counterexample?.[0].subject ?? first,
    steps: arbitrary.steps,
    exhausted: arbitrary.exhausted,
  };
}
