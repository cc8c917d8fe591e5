import { isDeepStrictEqual } from 'node:util';
import { type Case, type Slot, withCalls } from '../case/case.js';
import { loadCase, storeCase } from '../case/convert.js';
import { Kind } from '../case/frame.js';
import { type Expectation, failed, failureOf, NOTHING, type Outcome, type Value } from '../case/outcome.js';
import { whyUndefined } from '../contract/check.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import type { Executor, Target } from '../execute/executor.js';
import type { AdaptedCall } from '../execute/observer.js';
import { omissionsOf } from '../execute/port.js';
import { withResources } from '../execute/resources.js';
import type { Oracle } from '../oracle/oracle.js';
import type { Condition, Context, Meter } from '../stress/condition.js';
import { conditionsIn, keyOf, underConditions } from '../stress/stress.js';
import { compare, type Pair } from './compare.js';
import type { Divergence } from './divergence.js';

/** A case, what each side did with it, and whether that is a divergence. */
export interface Verdict extends Pair {
  readonly divergence: Divergence | undefined;
  /** The case meets these defects of glibc. `expected` is then the answer with them mended, and this is glibc's own. */
  readonly defect?: { readonly names: readonly string[]; readonly glibc: Outcome };
  /** Why the port declined the case, which was then not compared. */
  readonly declined?: string;
  /** It was the harness that could not judge the case, and `declined` has its reason. */
  readonly setAside?: boolean;
  /** `expected` is what follows from the oracle's answer for a port whose `long` has 32 bits. */
  readonly narrowed?: boolean;
  readonly adapted?: AdaptedCall;
  /** It is no divergence only because this other library gives the port's answer too. */
  readonly allowedBy?: string;
}

export const SIDES = ['glibc', 'port', 'neither'] as const;
export type Side = (typeof SIDES)[number];

export const NOT_RUN = failed(failureOf('not run'));

const passedOver = (subject: Case, declined: string, setAside = true): Verdict => ({
  subject,
  expected: NOTHING,
  actual: NOTHING,
  divergence: undefined,
  declined,
  setAside,
});

function completed(recorded: Expectation, oracle: Outcome, { returns }: Contract): Outcome {
  const merge = (own: readonly Value[], live: readonly Value[]): Value[] =>
    live.map((value, i) => (own[i] === undefined ? value : own[i]));
  // A file may write a whole double as an integer, and a float with the digits that tell it from other floats.
  const typed = (value: Value): Value => {
    if (typeof value !== 'bigint' && typeof value !== 'number') return value;
    if (returns.kind === ReturnKind.Float) return Math.fround(Number(value));
    if (returns.kind === ReturnKind.Double) return Number(value);
    return Object.is(value, -0) ? 0n : value;
  };
  return {
    ...recorded,
    returns: merge(recorded.returns.map(typed), oracle.returns),
    stored: merge(recorded.stored, oracle.stored),
    slots: merge(recorded.slots, oracle.slots),
  };
}

/** Checks an oracle that may itself be wrong. Each method is given a judge whose frame holds the case, and leaves it so. */
export interface Reviewer {
  /** What the oracle did wrong, whatever the port did. */
  faultIn?(judge: Judge, subject: Case, outcome: Outcome): Divergence | undefined;
  /** Gives the final verdict on a case in which the port differs from the oracle. */
  review(judge: Judge, verdict: Verdict): Verdict;
}

/** Decides cases for one function. */
export class Judge {
  /** For the condition that counts steps. Without one, such a case is declined. */
  meter: () => Meter | undefined = () => undefined;
  private readonly omissions = omissionsOf(this.target.port);
  private readonly context: Context = { executor: this.executor, contract: this.target.contract };
  private readonly unstressed = withResources(this.executor, this.target);
  /** By the set of conditions. */
  private readonly stressed: (Target | undefined)[] = [];

  constructor(
    readonly executor: Executor,
    readonly target: Target,
    private readonly reviewer?: Reviewer,
    /** A port may also give what this gives. */
    private readonly allowed?: Oracle,
  ) {}

  /** The target under the conditions of the frame's case. */
  private get current(): Target {
    const { conditions } = this.executor.frame;
    if (conditions === undefined) return this.unstressed;
    return (this.stressed[keyOf(conditions)] ??= underConditions(this.context, this.unstressed));
  }

  /** Puts the case into the frame, and completes "the function needs ..." if its behaviour is undefined. */
  load(subject: Case): string | undefined {
    const { contract } = this.target;
    if (subject.calls.length > 1 && !contract.sequence && !subject.functions) {
      const problem = this.checkInTurn(subject);
      if (problem) return problem;
    }
    loadCase(this.executor.frame, subject, contract);
    return whyUndefined(contract, this.executor.frame);
  }

  /** The hot path. Runs the frame's case, which must be defined, and gives a verdict unless it plainly passes. */
  runFrame(thorough: boolean): Verdict | undefined {
    const { executor } = this;
    const target = this.current;
    executor.start(target);
    executor.runPort(target);
    if (!thorough && !executor.frame.conditions?.growth && executor.settle(target)) return undefined;
    return this.decide(storeCase(executor.frame, target.contract.name), thorough);
  }

  /** Runs the case that `load` accepted, holding the port to `expectation` where there is one. */
  runLoaded(subject: Case, expectation?: Expectation): Verdict {
    const target = this.current;
    this.executor.start(target);
    this.executor.runPort(target);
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
    const target = oracle ? underConditions(this.context, { ...this.target, oracle }) : this.current;
    this.executor.start(target);
    return this.executor.outcomes(target, false).oracle;
  }

  /** Which side of a divergence another library takes. Undefined when it gives no answer. */
  sideOf(other: Oracle, { subject, expected, actual, defect }: Verdict): Side | undefined {
    const answer = this.answerOf(other, subject);
    if (!answer || subject.conditions?.oom) return undefined;
    // Another library can say nothing about a violation, which only a port can commit.
    if (actual.violation && !this.holdTo(expected, subject, { ...actual, violation: undefined }).divergence)
      return undefined;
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
      return passedOver(subject, declined, this.executor.isSetAside);
    }
    const { oracle, port } = this.executor.outcomes(this.target, thorough);
    const fault = recorded ? undefined : this.reviewer?.faultIn?.(this, subject, oracle);
    if (fault) return { subject, expected: oracle, actual: port, divergence: fault };
    const conditions = subject.conditions ? conditionsIn(subject.conditions) : [];
    const expected = recorded ? completed(recorded, oracle, this.target.contract) : oracle;
    let verdict = this.holdTo(expected, subject, port);
    for (const condition of conditions) {
      const other = verdict.divergence && condition.excuse?.(this.context, verdict.expected, port);
      if (other) verdict = this.holdTo(other, subject, port);
    }
    if (!verdict.divergence)
      return conditions.reduce((own, condition) => this.examined(own, condition), verdict);
    if (!recorded && this.othersFail(subject))
      return passedOver(subject, 'another function of the case is wrong by itself');
    const reviewed = (!recorded && this.reviewer?.review(this, verdict)) || verdict;
    const allowedBy =
      reviewed.divergence && !reviewed.divergence.ofOracle ? this.allowing(reviewed) : undefined;
    return allowedBy
      ? { ...verdict, divergence: undefined, allowedBy }
      : Object.assign(reviewed, { narrowed, adapted });
  }

  private examined(verdict: Verdict, { examine }: Condition): Verdict {
    const { subject, expected, actual } = verdict;
    if (!examine) return verdict;
    const meter = this.meter();
    if (!meter) return passedOver(subject, 'a case whose steps must be counted, which takes feedback');
    const violation = examine(this.context, subject, meter);
    this.load(subject);
    return violation ? this.holdTo(expected, subject, { ...actual, violation }) : verdict;
  }

  /** Whether a case that mixes functions fails without the calls of its own. That is for the others' cases to report. */
  private othersFail(subject: Case): boolean {
    const { functions } = subject;
    if (!functions?.includes(subject.function)) return false;
    const { contract, offers = () => false } = this.target;
    const { frame } = this.executor;
    const others = [
      withCalls(subject, (call) => functions[call] !== subject.function),
      ...(contract.rules.withoutOwn?.(frame, subject, offers) ?? []),
    ];
    const fails = others.some((other) => {
      loadCase(frame, other, contract);
      return whyUndefined(contract, frame) === undefined && this.runLoaded(other).divergence !== undefined;
    });
    this.load(subject);
    return fails;
  }

  /** No library excuses a write outside the buffers. */
  private allowing({ subject, actual }: Verdict): string | undefined {
    if (!this.allowed || actual.failure || actual.stray || actual.violation) return undefined;
    const answer = this.answerOf(this.allowed, subject);
    return answer && !this.holdTo(answer, subject, actual).divergence ? this.allowed.library : undefined;
  }

  /** Undefined where another library gives none. It runs in UTC alone. */
  private answerOf(other: Oracle, subject: Case): Outcome | undefined {
    const answer = subject.zone ? undefined : this.ask(subject, other);
    return answer?.failure ? undefined : answer;
  }

  /** What the port has declared that it does not offer is taken from the expected outcome. */
  holdTo(expected: Outcome, subject: Case, given: Outcome): Verdict {
    const { omissions } = this;
    const { contract } = this.target;
    const isOmitted = ({ kind }: Slot): boolean =>
      kind === 'pointer'
        ? omissions.includes('endPointer') &&
          contract.params.some((own) => own.kind === Kind.Slot && own.nullable)
        : omissions.includes(contract.givenNamed(kind)?.omission.id ?? '');
    let actual = given;
    if (omissions.length > 0) {
      const slots = given.slots.map((value, i) => (isOmitted(subject.slots[i]) ? expected.slots[i] : value));
      actual = { ...given, errno: (omissions.includes('errno') ? expected : given).errno, slots };
    }
    return { subject, expected, actual, divergence: compare(contract, subject, expected, actual) };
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
