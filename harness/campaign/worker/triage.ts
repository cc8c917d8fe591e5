import { type Case, totalBytes } from '../../case/case.js';
import type { Judge, Verdict } from '../../compare/judge.js';
import type { Contract } from '../../contract/contract.js';
import { spelledOut, withoutFiller } from '../../minimize/contents.js';
import { minimize, type Shrinking } from '../../minimize/minimize.js';
import { shapeOf, withRoom } from '../../minimize/shape.js';
import { failureKey, signatureOf, traitsOf } from '../../minimize/signature.js';
import type { Deaths, Lead, Suspect, Tasks } from '../protocol.js';
import type { Session } from './session.js';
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
  const runaway = /^hang|^crash \(uses more/;
  return a === b || (a !== undefined && runaway.test(a) && runaway.test(b));
}

export function leadOf(
  judge: Judge,
  suspect: Suspect,
  subject = suspect.subject,
  steps = 0,
  exhausted = false,
): Lead {
  const { contract } = judge.target;
  return {
    suspect,
    subject,
    steps,
    exhausted,
    signature: signatureOf(contract.name, suspect.failure, traitsOf(contract, subject)),
  };
}

/** Runs the cases of one suspect's minimization. */
class Prober {
  private steps = 0;
  private fatalSteps = 0;
  private readonly impatientMs: number | undefined;
  private readonly verdicts = new WeakMap<Case, Verdict>();

  constructor(
    private readonly session: Session,
    private readonly judge: Judge,
    private readonly turns: Turns,
    { failure }: Suspect,
  ) {
    const mayHang =
      sameFailure('hang', failure) ||
      [...turns.deaths.values()].some((death) => death.failure.kind === 'hang');
    this.impatientMs = mayHang ? Math.max(25, session.setup.timeoutMs / 25) : undefined;
  }

  get spent(): boolean {
    return (
      this.fatalSteps >= MAX_FATAL_STEPS ||
      (this.session.interrupted && (this.fatalSteps > 0 || this.steps > STEPS_AFTER_INTERRUPT))
    );
  }

  failure(subject: Case): string | undefined {
    const verdict = this.turns.run(this.judge, subject, { impatientMs: this.impatientMs });
    this.steps++;
    if (!verdict?.divergence) return undefined;
    if (verdict.divergence.kind === 'hang' || verdict.divergence.kind === 'crash') this.fatalSteps++;
    this.verdicts.set(subject, verdict);
    return failureOf(this.judge, verdict);
  }

  /** Whether a leap between two cases that have both failed stayed with one fault. */
  sameFault(from: Case, to: Case): boolean {
    const [before, after] = [this.verdicts.get(from), this.verdicts.get(to)];
    return (
      !this.judge.target.contract.rules.oneResult || !before || !after || shapeOf(before) === shapeOf(after)
    );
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

async function minimizeSuspect(session: Session, judge: Judge, turns: Turns, given: Suspect): Promise<Lead> {
  const { contract } = judge.target;
  const prober = new Prober(session, judge, turns, given);
  const suspect = normalized(contract, prober, given);
  // A failure that does not recur depends on the port's state, or on a recorded answer: neither can be shrunk here.
  if (!suspect) return leadOf(judge, given);
  const job: Shrinking = {
    contract,
    frame: judge.executor.frame,
    budget: STEPS,
    fails: (candidate) => sameFailure(prober.failure(candidate), suspect.failure),
    sameFault: (from, to) => prober.sameFault(from, to),
    stopped: () => prober.spent,
  };
  let result = await minimize(suspect.subject, job);
  const visible = suspect.fatal ? undefined : [...spelledOut(contract, result.subject)].find(job.fails);
  if (visible) result = await minimize(visible, job);
  const shown = (suspect.failure === 'result' && prober.roomier(result.subject)) || result.subject;
  return leadOf(judge, suspect, shown, result.steps, result.exhausted);
}

/**
 * Minimizes as many suspects as the budget allows, and at least one for each way of failing. First come those
 * that lack what the faults found so far need, since they must show another.
 */
export async function triage(
  session: Session,
  { name, suspects, budget }: Tasks['triage'][0],
  deaths: Deaths,
): Promise<Lead[]> {
  const judge = session.judge(name);
  const { contract } = judge.target;
  const turns = new Turns(deaths);
  const waiting = suspects
    .map((suspect) => ({
      suspect,
      traits: traitsOf(contract, suspect.subject),
      size: totalBytes(suspect.subject),
      explained: false,
    }))
    .sort((a, b) => a.size - b.size);
  const leads: Lead[] = [];
  const seen = new Set<string>();
  let left = budget;
  for (let turn = 0; waiting.length > 0; turn++) {
    let next = waiting.findIndex(
      ({ suspect }) => !seen.has(suspect.failure) && (seen.size < 12 || left > 0 || suspect.fatal),
    );
    if (next < 0 && (left <= 0 || session.interrupted)) break;
    if (next < 0) next = waiting.findIndex(({ explained }) => !explained);
    // The rest may hide a second fault behind the first. They are taken from all over the range of sizes.
    if (next < 0) next = Math.floor(waiting.length * ((turn * 0.618) % 1));
    const [{ suspect }] = waiting.splice(next, 1);
    seen.add(suspect.failure);
    const lead = await minimizeSuspect(session, judge, turns, suspect);
    left -= lead.steps + 50;
    leads.push(lead);
    const needs = traitsOf(contract, lead.subject).filter(
      (trait) => trait !== 'empty' && !trait.endsWith(' 0'),
    );
    for (const other of waiting) {
      other.explained ||=
        other.suspect.failure === suspect.failure && needs.every((trait) => other.traits.includes(trait));
    }
  }
  return leads;
}
