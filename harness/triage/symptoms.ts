// How an answer is wrong, in words that do not depend on the case's exact bytes and numbers.
import type { Failure, Value } from '../case/outcome.js';
import type { Divergence } from '../compare/divergence.js';
import type { Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';

function isInResult({ kind, symptom, ofOracle }: Divergence): boolean {
  return (
    !ofOracle &&
    (kind === 'return' || (kind === 'memory' && symptom !== 'stray write') || symptom === 'contents')
  );
}

/** Which result is wrong, and in which direction. A signature starts with it. */
export function headOf(contract: Contract, { subject, expected }: Verdict, divergence: Divergence): string {
  const { kind, symptom } = divergence;
  if (contract.sequence && (isInResult(divergence) || kind === 'pointer')) return 'sequence';
  if (!contract.symptoms || !isInResult(divergence)) return `${kind} (${symptom})`;
  return contract.isCutShort(subject, expected) ? 'truncation' : 'result';
}

/** A loop that allocates ends as a hang or as exhausted memory, whichever limit it meets first. */
export const isRunaway = (failure?: Failure): boolean =>
  failure?.kind === 'hang' || failure?.id === 'memory cap';

export const WRONG_ANSWER = 'wrong answer';

/** The sort of failure, which no step of shrinking may change. What a grammar's function or a sequence returns and stores is one answer. */
export function sortOf(
  { structured, sequence }: Contract,
  head: string,
  { actual }: Verdict,
  divergence: Divergence,
): string {
  if (isRunaway(actual.failure)) return 'runaway';
  if (divergence.kind === 'return' && actual.returns.some(Number.isNaN)) return 'NaN';
  if (!isInResult(divergence) && divergence.kind !== 'pointer') return head;
  return structured || sequence || divergence.kind === 'return' ? WRONG_ANSWER : `wrong ${divergence.kind}`;
}

function numberSymptom(wanted: Value, got: Value): string | undefined {
  if (!['number', 'bigint'].includes(typeof wanted) || typeof got !== typeof wanted) return undefined;
  const [right, wrong] = [Number(wanted), Number(got)];
  if (Number.isNaN(wrong)) return 'gives NaN';
  if (Math.abs(right) === Math.abs(wrong) && !Object.is(right, wrong)) return 'gives the other sign';
  if (wrong === 0) return 'gives 0';
  return Math.abs(wrong / right - 1) < 1e-6 ? 'is off in the last digits' : 'gives another number';
}

/** Once a reader is out of step with its input, which result shows it, and how, is chance. */
export function isChance(head: string, symptom: string): boolean {
  return head === 'sequence' || /^(matches|stores) /.test(symptom);
}

/** What follows the first wrong step may then bring about any symptom, an early or a late EOF too. */
export function isOfReader(head: string, symptom: string): boolean {
  return isChance(head, symptom) || symptom.endsWith(' EOF');
}

/** The shape of a wrong answer, where the head does not say it all. */
export function shapeOf(
  { structured, sequence, symptoms }: Contract,
  verdict: Verdict,
  divergence: Divergence,
): string[] {
  const { kind, symptom } = divergence;
  if (symptoms && isInResult(divergence)) return symptoms(verdict.expected, verdict.actual);
  if (sequence && (isInResult(divergence) || kind === 'pointer')) return [`${kind} (${symptom})`];
  // A parsed number is too low or too high by its sign alone.
  const shape =
    kind === 'return' && structured && numberSymptom(verdict.expected.returns[0], verdict.actual.returns[0]);
  return shape ? [shape] : [];
}
