// fast-check runs the loop: it takes the first candidate that still fails, and asks for simpler ones than that.
// The candidates, and their order, come from our own shrink passes.
import * as fc from 'fast-check';
import { type Case, totalBytes } from '../case/case.js';
import { loadCase, storeCase } from '../case/convert.js';
import type { Frame } from '../case/frame.js';
import { caseKey } from '../case/key.js';
import { MAX_BUFFER_BYTES } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import { fit } from '../contract/fit.js';
import { isVeryLong, simplerThan } from './order.js';
import { farStepsFor, FINE_PASSES, type ShrinkPass, stepsFor } from './passes.js';

export interface Shrinking {
  readonly contract: Contract;
  /** Scratch space for fitting candidates. */
  readonly frame: Frame;
  /** Whether to go on from this simpler case, which may be an undefined call. */
  readonly accepts: (candidate: Case) => boolean | Promise<boolean>;
  readonly stopped: () => boolean;
  /** Leave out the far steps, which are most of the work. */
  readonly rough?: boolean;
}

/** Where the search goes on after a success: in the same pass, halfway back, since larger steps may now work. */
interface Cursor {
  readonly pass: number;
  readonly index: number;
  /** How many successes in a row this pass has had. */
  readonly streak?: number;
}

/** After this many successes in a row the next pass gets its turn, since it may gain much more with each. */
const MAX_STREAK = 32;
/** The most candidates that one pass may offer for a very long case, where each takes milliseconds. */
const VERY_LONG_TRIES = 12;

/** The case with its buffers fitted to its arguments, and with `tight` no larger. `frame` is scratch space. */
export function fitted(contract: Contract, frame: Frame, subject: Case, tight: boolean): Case | undefined {
  loadCase(frame, subject, contract);
  return fit(contract, frame, MAX_BUFFER_BYTES, tight) ? storeCase(frame, subject.function) : undefined;
}

/** Offers one failing case to fast-check, and shrinks it by the passes. */
class ShrinkableCase extends fc.Arbitrary<Case> {
  private readonly tried = new Set<string>();
  private readonly stepPasses: readonly ShrinkPass[];
  private readonly farPasses: readonly ShrinkPass[];

  constructor(
    private readonly first: Case,
    private readonly job: Shrinking,
  ) {
    super();
    this.stepPasses = stepsFor(job.contract, first);
    this.farPasses = job.rough ? [] : farStepsFor(job.contract);
  }

  generate(): fc.Value<Case> {
    return new fc.Value(this.first, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return typeof value === 'object' && value !== null && 'calls' in value;
  }

  shrink(subject: Case, context: unknown): fc.Stream<fc.Value<Case>> {
    return fc.stream(this.candidates(subject, (context as Cursor | undefined) ?? { pass: 0, index: 0 }));
  }

  private *candidates(current: Case, from: Cursor): Generator<fc.Value<Case>> {
    const { contract, frame, stopped } = this.job;
    const { stepPasses } = this;
    const isSimpler = simplerThan(contract, current);
    // A failure may need spare room in a destination, so only the first pass offers to remove that room.
    const isTight = totalBytes(fitted(contract, frame, current, true) ?? current) === totalBytes(current);
    const round = Array.from(
      { length: stepPasses.length + 1 },
      (_, i) => (from.pass + i) % stepPasses.length,
    );
    const veryLong = isVeryLong(current, contract.unit);
    const passes = [...round.map((pass) => stepPasses[pass]), ...(veryLong ? [] : this.farPasses)];
    for (const [turn, pass] of passes.entries()) {
      const farSteps = turn >= round.length;
      let index = -1;
      let tries = veryLong ? VERY_LONG_TRIES : Infinity;
      if (veryLong && FINE_PASSES.includes(pass)) continue;
      for (const proposal of pass(contract, current)) {
        if (++index < from.index && turn === 0) continue;
        if (stopped()) return;
        const subject = fitted(contract, frame, proposal, isTight || pass === stepPasses[0]);
        if (!subject || subject.functions?.includes(subject.function) === false || !isSimpler(subject))
          continue;
        const key = caseKey(subject);
        if (this.tried.has(key)) continue;
        if (tries-- === 0) break;
        this.tried.add(key);
        const streak = turn === 0 ? (from.streak ?? 0) + 1 : 0;
        const moveOn = farSteps || streak > MAX_STREAK;
        const cursor: Cursor = moveOn
          ? { pass: farSteps ? 0 : round[1], index: 0 }
          : { pass: round[turn], index: index >> 1, streak };
        yield new fc.Value(subject, cursor);
      }
    }
  }
}

/** The simplest accepted case that the passes reach from the first. */
export async function minimize(first: Case, job: Shrinking): Promise<Case> {
  // fast-check would take an error of ours for a failing case.
  let broken: { error: unknown } | undefined;
  const property = fc.asyncProperty(new ShrinkableCase(first, job), async (subject) => {
    try {
      return subject !== first && (broken !== undefined || !(await job.accepts(subject)));
    } catch (error) {
      broken = { error };
      return true;
    }
  });
  const { counterexample } = await fc.check(property, { numRuns: 1, seed: 0 });
  if (broken) throw broken.error;
  return counterexample?.[0] ?? first;
}
