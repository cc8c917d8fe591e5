import { isDeepStrictEqual } from 'node:util';
import type { Case } from '../case/case.js';
import { loadCase, storeCase } from '../case/convert.js';
import { Kind } from '../case/frame.js';
import { type Expectation, failed, type Outcome, type Value } from '../case/outcome.js';
import { whyUndefined } from '../contract/check.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import type { Executor, Target } from '../execute/executor.js';
import type { AdaptedCall } from '../execute/observer.js';
import type { Oracle } from '../execute/oracle.js';
import { omissionsOf } from '../execute/port.js';
import { compare } from './compare.js';
import { mendedAnswers } from './defects/answers.js';
import type { Defect } from './defects/register.js';
import type { Divergence } from './divergence.js';
import { guardedVariants, oracleFault, readsBefore, withOtherLeadIn } from './own-oracle.js';

/** A case, what each side did with it, and whether that is a divergence. */
export interface Verdict {
  readonly subject: Case;
  readonly expected: Outcome;
  readonly actual: Outcome;
  readonly divergence: Divergence | undefined;
  /** The case meets these defects of glibc. `expected` is then the answer with them mended, and this is glibc's own. */
  readonly defect?: { readonly names: readonly string[]; readonly glibc: Outcome };
  /** Why the port declined the case, which was then not compared. */
  readonly declined?: string;
  /** `expected` is what follows from the oracle's answer for a port whose `long` has 32 bits. */
  readonly narrowed?: boolean;
  readonly adapted?: AdaptedCall;
  /** It is no divergence only because this other library gives the port's answer too. */
  readonly allowedBy?: string;
}

export const SIDES = ['glibc', 'port', 'neither'] as const;
export type Side = (typeof SIDES)[number];

export const NOT_RUN = failed({ kind: 'throw', message: 'was not run' });
export const NOTHING: Outcome = { returns: [], stored: [], buffers: [], slots: [], errno: 0 };

function completed(recorded: Expectation, oracle: Outcome, { returns }: Contract): Outcome {
  const merge = (own: readonly Value[], live: readonly Value[]): Value[] =>
    live.map((value, i) => (own[i] === undefined ? value : own[i]));
  // A file may write a whole double as an integer, and a float with the digits that tell it from other floats.
  const typed = (value: Value): Value => {
    if (typeof value !== 'bigint' && typeof value !== 'number') return value;
    return returns.kind === ReturnKind.Float
      ? Math.fround(Number(value))
      : returns.kind === ReturnKind.Double
        ? Number(value)
        : value;
  };
  return {
    ...recorded,
    returns: merge(recorded.returns.map(typed), oracle.returns),
    stored: merge(recorded.stored, oracle.stored),
    slots: merge(recorded.slots, oracle.slots),
  };
}

/** Decides cases for one function. */
export class Judge {
  private readonly omissions: readonly string[];

  constructor(
    readonly executor: Executor,
    readonly target: Target,
    private readonly defects: readonly Defect[] = [],
  ) {
    this.omissions = omissionsOf(target.port);
  }

  /** Puts the case into the frame, and completes "the function needs ..." if its behaviour is undefined. */
  load(subject: Case): string | undefined {
    const { contract } = this.target;
    if (subject.calls.length > 1 && !contract.rules.sequence) {
      const problem = this.checkInTurn(subject);
      if (problem) return problem;
    }
    loadCase(this.executor.frame, subject, contract.kinds);
    return whyUndefined(contract, this.executor.frame);
  }

  /** The hot path. Runs the frame's case, which must be defined, and gives a verdict unless it plainly passes. */
  runFrame(thorough: boolean): Verdict | undefined {
    const { executor, target } = this;
    executor.start(target);
    executor.runPort(target);
    if (!thorough && executor.settle(target)) return undefined;
    return this.decide(storeCase(executor.frame, target.contract.name), thorough);
  }

  /** Runs the case that `load` accepted, holding the port to `expectation` where there is one. */
  runLoaded(subject: Case, expectation?: Expectation): Verdict {
    this.executor.start(this.target);
    this.executor.runPort(this.target);
    return this.decide(subject, true, expectation);
  }

  /** Undefined when the case's behaviour is. */
  run(subject: Case): Verdict | undefined {
    return this.load(subject) === undefined ? this.runLoaded(subject) : undefined;
  }

  /** What the oracle alone does with a defined case. */
  ask(subject: Case, oracle?: Oracle): Outcome {
    const problem = this.load(subject);
    if (problem !== undefined) throw new RangeError(`${subject.function} needs ${problem}`);
    const target = oracle ? { ...this.target, oracle } : this.target;
    this.executor.start(target);
    return this.executor.outcomes(target, false).oracle;
  }

  /** Which side of a divergence another library takes. Undefined when it gives no answer. */
  sideOf(other: Oracle, { subject, expected, actual, defect }: Verdict): Side | undefined {
    const answer = this.ask(subject, other);
    if (answer.failure) return undefined;
    const gives = (outcome: Outcome): boolean =>
      isDeepStrictEqual(answer.stray, outcome.stray) &&
      !this.holdTo(answer, subject, { ...outcome, stray: undefined }).divergence;
    return gives(actual) ? 'port' : gives(expected) || (defect && gives(defect.glibc)) ? 'glibc' : 'neither';
  }

  private decide(subject: Case, thorough: boolean, expectation?: Expectation): Verdict {
    const { declined, narrowed, observer } = this.executor;
    const adapted =
      observer.call?.name === subject.function && subject.calls.length === 1 ? observer.call : undefined;
    // An answer is recorded for a 64-bit long.
    const recorded = narrowed ? undefined : expectation;
    if (declined !== undefined) {
      this.executor.abandon();
      return { subject, expected: NOTHING, actual: NOTHING, divergence: undefined, declined };
    }
    const { oracle, port } = this.executor.outcomes(this.target, thorough);
    const fault =
      this.target.oracle.own && !recorded
        ? oracleFault(this.target.contract, this.executor.frame, subject, oracle)
        : undefined;
    if (fault) return { subject, expected: oracle, actual: port, divergence: fault };
    const verdict = this.holdTo(
      recorded ? completed(recorded, oracle, this.target.contract) : oracle,
      subject,
      port,
    );
    if (!verdict.divergence) return verdict;
    const isLive = !recorded && subject.calls.length === 1;
    const weighed = !isLive
      ? verdict
      : this.target.oracle.own
        ? this.crossExamine(verdict)
        : this.allowForDefects(verdict);
    const allowedBy = weighed.divergence && !weighed.divergence.ofOracle ? this.allowing(weighed) : undefined;
    return allowedBy ? { ...verdict, divergence: undefined, allowedBy } : { ...weighed, narrowed, adapted };
  }

  /** No library excuses a write outside the buffers. */
  private allowing({ subject, actual }: Verdict): string | undefined {
    if (actual.failure || actual.stray) return undefined;
    return this.target.allowed?.find((other) => {
      const answer = this.ask(subject, other);
      return !answer.failure && !this.holdTo(answer, subject, actual).divergence;
    })?.library;
  }

  /**
   * Before the port is blamed, sees whether the C got its answer from bytes that it must not read. If so, the
   * verdict is on a case that shows it.
   */
  private crossExamine(verdict: Verdict): Verdict {
    const { subject, expected, actual } = verdict;
    const { contract } = this.target;
    const { frame } = this.executor;
    try {
      for (const variant of guardedVariants(contract, frame, subject)) {
        const outcome = this.load(variant) === undefined ? this.ask(variant) : undefined;
        const fault = outcome && oracleFault(contract, frame, variant, outcome);
        if (fault) return { subject: variant, expected: outcome, actual: NOT_RUN, divergence: fault };
      }
      const other = withOtherLeadIn(subject);
      if (!other || this.load(other.variant) !== undefined) return verdict;
      const outcome = this.ask(other.variant);
      const index = subject.buffers.findIndex(({ name }) => name === other.name);
      const restored = outcome.buffers[index].map((byte, i) =>
        other.variant.buffers[index].bytes[i] === subject.buffers[index].bytes[i]
          ? byte
          : expected.buffers[index][i],
      );
      const changed = compare(contract, subject, expected, {
        ...outcome,
        buffers: outcome.buffers.with(index, restored),
      });
      return changed ? { subject, expected, actual, divergence: readsBefore(other.name) } : verdict;
    } finally {
      this.load(subject);
    }
  }

  /** What the port has declared that it does not offer is taken from the expected outcome. */
  private holdTo(expected: Outcome, subject: Case, given: Outcome): Verdict {
    const { omissions } = this;
    const { contract } = this.target;
    const lacksEnd =
      omissions.includes('endPointer') &&
      contract.params.some(({ kind, nullable }) => kind === Kind.Slot && nullable);
    const actual =
      omissions.length === 0
        ? given
        : {
            ...given,
            errno: (omissions.includes('errno') ? expected : given).errno,
            slots: given.slots.map((value, i) =>
              (subject.slots[i].kind === 'stream' ? omissions.includes('streamState') : lacksEnd)
                ? expected.slots[i]
                : value,
            ),
          };
    return { subject, expected, actual, divergence: compare(contract, subject, expected, actual) };
  }

  /** A port that gives the right answer where glibc is wrong is excused. One that gives a third is held to the right one. */
  private allowForDefects(verdict: Verdict): Verdict {
    const { subject, expected: glibc, actual } = verdict;
    const { contract } = this.target;
    const answers = mendedAnswers(subject, this.defects, (asked) => this.ask(asked));
    // The generator goes on from what the frame held.
    if (answers.length > 0) this.load(subject);
    const given = answers.find(({ outcome }) => !this.holdTo(outcome, subject, actual).divergence);
    const answer = given ?? answers.at(0);
    if (!answer || !compare(contract, subject, answer.outcome, glibc)) return verdict;
    return {
      ...this.holdTo(answer.outcome, subject, actual),
      defect: { names: [...new Set(answer.mended)], glibc },
    };
  }

  /** Each call must be defined on the memory that the calls before it leave. */
  private checkInTurn(subject: Case): string | undefined {
    let { buffers } = subject;
    for (const [index, args] of subject.calls.entries()) {
      const step = { ...subject, buffers, calls: [args] };
      const problem = this.load(step);
      if (problem !== undefined) return `(in call ${index + 1}) ${problem}`;
      const after = this.ask(step).buffers;
      buffers = buffers.map((buffer, i) => ({ ...buffer, bytes: after[i] }));
    }
    return undefined;
  }
}
