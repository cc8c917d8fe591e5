import { displayPath } from '../../base/files.js';
import type { Case } from '../../case/case.js';
import type { Judge, Verdict } from '../../compare/judge.js';
import type { Contract } from '../../contract/contract.js';
import type { Site } from '../../execute/feedback/sites.js';
import { spelledOut, withoutFiller } from '../../minimize/contents.js';
import { minimize, type Minimized } from '../../minimize/minimize.js';
import { sharesBuffer } from '../../minimize/order.js';
import { shapeOf, withRoom } from '../../minimize/shape.js';
import { failureKey, signatureOf, traitsOf } from '../../minimize/signature.js';
import type { Deaths, Lead, Suspect } from '../protocol.js';
import { culpritTrait, Paths } from './paths.js';
import type { Workspace } from './workspace.js';
import { Turns } from './turns.js';

const STEPS = 20_000;
/** A step that hangs or crashes takes a thousand times as long as one that returns. */
const MAX_FATAL_STEPS = 48;
const STEPS_AFTER_INTERRUPT = 500;

export function failureOf(judge: Judge, verdict: Verdict | undefined): string | undefined {
  return verdict?.divergence && failureKey(judge.target.contract, verdict, verdict.divergence);
}

/** A loop that allocates ends as a hang or as exhausted memory, whichever limit it meets first. */
export function sameFailure(a: string | undefined, b: string): boolean {
  const runaway = /^hang \(does|^crash \(uses more/;
  return a === b || (a !== undefined && runaway.test(a) && runaway.test(b));
}

export function leadOf(
  judge: Judge,
  suspect: Suspect,
  subject = suspect.subject,
  steps = 0,
  exhausted = false,
  culprits: readonly Site[] = [],
): Lead {
  const { contract } = judge.target;
  return {
    suspect,
    subject,
    steps,
    exhausted,
    signature: signatureOf(contract.name, suspect.failure, [
      ...traitsOf(contract, subject),
      ...culpritTrait(culprits),
    ]),
    culprit: culprits[0]?.owner && `${displayPath(culprits[0].owner.file)}:${culprits[0].line}`,
  };
}

/** Runs the cases of one suspect's minimization. */
class Prober {
  private steps = 0;
  private fatalSteps = 0;
  private readonly verdicts = new WeakMap<Case, Verdict>();
  private readonly shapes = new WeakMap<Case, string[]>();

  constructor(
    private readonly workspace: Workspace,
    private readonly judge: Judge,
    private readonly run: (subject: Case) => Verdict | undefined,
  ) {}

  get spent(): boolean {
    return (
      this.fatalSteps >= MAX_FATAL_STEPS ||
      (this.workspace.interrupted && (this.fatalSteps > 0 || this.steps > STEPS_AFTER_INTERRUPT))
    );
  }

  failure(subject: Case): string | undefined {
    const verdict = this.run(subject);
    this.steps++;
    // A verdict on another case, which shows a fault of the C, says nothing of this one.
    if (!verdict?.divergence || verdict.subject !== subject) return undefined;
    if (verdict.divergence.kind === 'hang' || verdict.divergence.kind === 'crash') this.fatalSteps++;
    this.verdicts.set(subject, verdict);
    return failureOf(this.judge, verdict);
  }

  /** How a case that has failed goes wrong, seen with room for the whole of the port's result. */
  shape(subject: Case): string[] {
    if (!this.shapes.has(subject)) {
      const verdict = this.verdicts.get(this.roomier(subject) ?? subject);
      this.shapes.set(subject, verdict ? shapeOf(this.judge.target.contract, verdict) : []);
    }
    return this.shapes.get(subject) ?? [];
  }

  /** A failing case with room for both results, if it has none and still fails with it. */
  roomier(subject: Case): Case | undefined {
    const verdict = this.verdicts.get(subject);
    const wider = verdict && withRoom(this.judge.target.contract, verdict);
    return wider && this.failure(wider) === 'result' ? wider : undefined;
  }
}

/** The suspect without what is accidental in it. Undefined when it does not fail again. */
function normalized(contract: Contract, prober: Prober, given: Suspect): Suspect | undefined {
  const suspect = { ...given, expectation: undefined };
  if (given.fatal) return suspect;
  const failure = prober.failure(given.subject);
  if (failure === undefined) return undefined;
  const wider = failure === 'truncation' ? prober.roomier(given.subject) : undefined;
  if (wider) return { ...suspect, subject: wider, failure: 'result' };
  const plain = withoutFiller(contract, given.subject);
  const plainFailure = failure.startsWith('memory') ? prober.failure(plain) : undefined;
  return plainFailure?.startsWith('memory')
    ? { ...suspect, subject: plain, failure: plainFailure }
    : { ...suspect, failure };
}

/** Turns one task's suspects into leads. */
export class Investigation {
  private constructor(
    private readonly workspace: Workspace,
    private readonly judge: Judge,
    private readonly run: (subject: Case) => Verdict | undefined,
    private readonly paths: Paths | undefined,
  ) {}

  static async open(
    workspace: Workspace,
    name: string,
    suspects: readonly Suspect[],
    deaths: Deaths,
  ): Promise<Investigation> {
    const judge = workspace.judge(name);
    const turns = new Turns(deaths);
    const hung = [...deaths.values()].some(({ failure }) => failure.kind === 'hang');
    const impatientMs =
      hung || suspects.some(({ failure }) => sameFailure('hang (does not return)', failure))
        ? Math.max(25, workspace.setup.timeoutMs / 25)
        : undefined;
    const runOn = (target: Judge) => (subject: Case) => turns.run(target, subject, { impatientMs });
    // A grammar's traits already tell its faults apart, and its ports take too many ways to one result.
    const tracing = !judge.target.contract.rules.traits && !suspects.every(({ fatal }) => fatal);
    const instrumented = tracing ? await workspace.instrumented() : 'not needed';
    if (typeof instrumented === 'string') return new Investigation(workspace, judge, runOn(judge), undefined);
    const traced = workspace.judgeOf(name, instrumented.instantiate());
    return new Investigation(workspace, judge, runOn(judge), new Paths(instrumented, traced, runOn(traced)));
  }

  /** The suspect minimized; and second, where minimizing went through another fault, that one. */
  async leadsOf(given: Suspect): Promise<Lead[]> {
    const { judge } = this;
    const { contract } = judge.target;
    const prober = new Prober(this.workspace, judge, this.run);
    const suspect = normalized(contract, prober, given);
    // A failure that does not recur depends on the port's state, or on a recorded answer: neither can be shrunk here.
    if (!suspect) return [leadOf(judge, given)];
    // The way through the port says nothing of a fault in the C.
    const paths = suspect.fatal || suspect.failure.includes('(the C ') ? undefined : this.paths;
    const fails = (candidate: Case): boolean => sameFailure(prober.failure(candidate), suspect.failure);
    const byShape = suspect.failure === 'result';
    const { parts = () => 0, complexity = () => [0] } = contract.rules;
    // Dropping a flag or one of several conversions leaves fewer causes, whatever becomes of the shape.
    const isolates = (from: Case, to: Case): boolean => parts(to) < parts(from) && complexity(to)[0] > 0;
    let heldBack = false;
    const shrink = (subject: Case, stayOnPath: boolean, budget: number): Promise<Minimized> => {
      const sameFault = (from: Case, to: Case, leaps: boolean): boolean => {
        const stays =
          !(leaps || stayOnPath) ||
          (byShape
            ? isolates(from, to) || prober.shape(from).join() === prober.shape(to).join()
            : (paths?.takesNothingNew(from, to) ?? true));
        heldBack ||= !stays && !leaps;
        return stays;
      };
      return minimize(subject, {
        contract,
        frame: judge.executor.frame,
        budget,
        fails,
        sameFault,
        stopped: () => prober.spent,
      });
    };

    // First along the case's own way through the port, or in its own shape, and only then by any way.
    const first = await shrink(suspect.subject, true, STEPS);
    let last = heldBack ? await shrink(first.subject, false, STEPS - first.steps) : first;
    const visible = suspect.fatal ? undefined : [...spelledOut(contract, last.subject)].find(fails);
    if (visible) last = await shrink(visible, false, STEPS - first.steps);
    const shown = (byShape && prober.roomier(last.subject)) || last.subject;
    const culprits = (await paths?.culpritsOf(shown)) ?? [];
    const lead = leadOf(
      judge,
      suspect,
      shown,
      first.steps + (last === first ? 0 : last.steps),
      last.exhausted,
      culprits,
    );
    if (!heldBack || visible || first.subject === last.subject) return [lead];
    if (byShape) {
      // Padding makes up for whatever else is wrong, so it tells nothing of the cause.
      const own = prober
        .shape(first.subject)
        .filter((sort) => !sort.endsWith(' ') && !prober.shape(last.subject).includes(sort));
      return own.length > 0
        ? [
            lead,
            leadOf(
              judge,
              suspect,
              prober.roomier(first.subject) ?? first.subject,
              first.steps,
              first.exhausted,
            ),
          ]
        : [lead];
    }
    // Another placement often takes another way to the same fault.
    if (
      !paths ||
      first.subject.buffers.some(({ align, atEnd }) => align !== 0 || atEnd) ||
      sharesBuffer(first.subject)
    )
      return [lead];

    const own = await paths.culpritsOf(first.subject);
    const apart =
      own.some((site) => !paths.of(shown).has(site)) ||
      culprits.some((site) => !paths.of(first.subject).has(site));
    return apart ? [lead, leadOf(judge, suspect, first.subject, first.steps, first.exhausted, own)] : [lead];
  }
}
