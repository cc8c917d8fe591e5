import { type Case, totalBytes } from '../../case/case.js';
import type { Judge, Verdict } from '../../compare/judge.js';
import { withoutFiller } from '../../minimize/contents.js';
import { minimize } from '../../minimize/minimize.js';
import { failureKey, signatureOf, traitsOf } from '../../minimize/signature.js';
import type { Deaths, Lead, Suspect, Tasks } from '../protocol.js';
import type { Session } from './session.js';
import { Turns } from './turns.js';

const STEPS = 20_000;
/** A step that hangs or crashes takes a thousand times as long as one that returns. */
const MAX_FATAL_STEPS = 48;
const STEPS_AFTER_INTERRUPT = 500;

export function failureOf(judge: Judge, verdict: Verdict | undefined): string | undefined {
  return verdict?.divergence && failureKey(judge.target.contract, verdict.divergence);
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

async function minimizeSuspect(session: Session, judge: Judge, turns: Turns, given: Suspect): Promise<Lead> {
  const { contract } = judge.target;
  const mayHang =
    sameFailure('hang', given.failure) ||
    [...turns.deaths.values()].some(({ failure }) => failure.kind === 'hang');
  const impatientMs = mayHang ? Math.max(25, session.setup.timeoutMs / 25) : undefined;
  let fatalSteps = 0;
  let steps = 0;
  const failure = (subject: Case): string | undefined => {
    const verdict = turns.run(judge, subject, { impatientMs });
    if (verdict?.divergence?.kind === 'hang' || verdict?.divergence?.kind === 'crash') fatalSteps++;
    steps++;
    return failureOf(judge, verdict);
  };

  let suspect: Suspect = { ...given, expectation: undefined };
  if (!given.fatal) {
    // A failure that does not recur depends on the port's state, or on a recorded answer: neither can be shrunk here.
    const again = failure(given.subject);
    if (again === undefined) return leadOf(judge, given);
    const plain = withoutFiller(contract, given.subject);
    const plainFailure = again.startsWith('memory') ? failure(plain) : undefined;
    suspect = plainFailure?.startsWith('memory')
      ? { ...suspect, subject: plain, failure: plainFailure }
      : { ...suspect, failure: again };
  }
  const result = await minimize(suspect.subject, {
    contract,
    frame: judge.executor.frame,
    budget: STEPS,
    fails: (candidate) => sameFailure(failure(candidate), suspect.failure),
    stopped: () =>
      fatalSteps >= MAX_FATAL_STEPS ||
      (session.interrupted && (fatalSteps > 0 || steps > STEPS_AFTER_INTERRUPT)),
  });
  return leadOf(judge, suspect, result.subject, result.steps, result.exhausted);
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
    left -= lead.steps + 10;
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
