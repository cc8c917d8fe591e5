// How an answer is wrong, in words that do not depend on the case's exact bytes and numbers.
import { firstDifference, toText } from '../base/bytes.js';
import { isAllocated } from '../case/case.js';
import type { Outcome, Value } from '../case/outcome.js';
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
export function headOf(
  { rules }: Contract,
  { subject, expected, actual }: Verdict,
  divergence: Divergence,
): string {
  const { kind, symptom, ofOracle } = divergence;
  // An error's message may echo the case, so only its class counts.
  if (kind === 'throw' && !ofOracle)
    return `throw (${/^throws (\w*Error)\b/.exec(actual.failure?.message ?? '')?.[1] ?? 'a value'})`;
  if (rules.sequence && (isInResult(divergence) || kind === 'pointer')) return 'sequence';
  if (!rules.oneResult || !isInResult(divergence)) return `${kind} (${symptom})`;
  const cutShort =
    rules.sizeAt !== undefined && Number(expected.returns[0]) >= Number(subject.calls[0][rules.sizeAt]);
  return cutShort ? 'truncation' : 'result';
}

/** A loop that allocates ends as a hang or as exhausted memory, whichever limit it meets first. */
const RUNAWAY = /^hang \(does|^crash \(uses more/;

export const WRONG_ANSWER = 'wrong answer';

/** The sort of failure, which no step of shrinking may change. What a grammar's function or a sequence returns and stores is one answer. */
export function sortOf(
  { rules }: Contract,
  head: string,
  { actual }: Verdict,
  divergence: Divergence,
): string {
  if (RUNAWAY.test(head)) return 'runaway';
  if (divergence.kind === 'return' && actual.returns.some(Number.isNaN)) return 'NaN';
  if (!isInResult(divergence) && divergence.kind !== 'pointer') return head;
  return rules.traits || rules.sequence || divergence.kind === 'return'
    ? WRONG_ANSWER
    : `wrong ${divergence.kind}`;
}

function numberSymptom(wanted: Value, got: Value): string | undefined {
  if (!['number', 'bigint'].includes(typeof wanted) || typeof got !== typeof wanted) return undefined;
  const [right, wrong] = [Number(wanted), Number(got)];
  if (Number.isNaN(wrong)) return 'gives NaN';
  if (Math.abs(right) === Math.abs(wrong) && !Object.is(right, wrong)) return 'gives the other sign';
  if (wrong === 0) return 'gives 0';
  return Math.abs(wrong / right - 1) < 1e-6 ? 'is off in the last digits' : 'gives another number';
}

function resultTexts(expected: Outcome, actual: Outcome): string[] {
  const [wanted, got] = [expected.stored[0], actual.stored[0]];
  if (isAllocated(wanted) && isAllocated(got)) return [toText(wanted.allocated), toText(got.allocated)];
  const index = expected.buffers.findIndex((bytes, i) => firstDifference(bytes, actual.buffers[i]) >= 0);
  return index < 0
    ? ['', '']
    : [expected, actual].map(({ buffers }) => toText(buffers[index]).replace(/\0#*$/, ''));
}

const CHARACTERS: readonly (readonly [string, RegExp])[] = [
  ['digits', /\d/],
  ['letters', /[a-z]/i],
  ['spaces', / /],
  ['a point', /\./],
  ['a plus', /\+/],
  ['a minus', /-/],
  ['other bytes', /[^]/],
];
const CHARACTER_OF = Uint8Array.from({ length: 256 }, (_, byte) =>
  CHARACTERS.findIndex(([, pattern]) => pattern.test(String.fromCharCode(byte))),
);

/** The kinds of character that printed text has too few or too many of. */
function printedSymptoms({ expected, actual }: Verdict): string[] {
  const surplus = CHARACTERS.map(() => 0);
  const texts = resultTexts(expected, actual);
  texts.forEach((text, side) => {
    for (let i = 0; i < Math.min(text.length, 2048); i++)
      surplus[CHARACTER_OF[text.charCodeAt(i)]] += side === 0 ? -1 : 1;
  });
  const symptoms = CHARACTERS.flatMap(([name], i) =>
    surplus[i] === 0 ? [] : `${surplus[i] > 0 ? 'adds' : 'lacks'} ${name}`,
  );
  if (symptoms.length > 0) return symptoms;
  if (texts[0] !== texts[1])
    return [
      texts[0].toLowerCase() === texts[1].toLowerCase() ? 'prints the other case' : 'prints other characters',
    ];
  return [Number(actual.returns[0]) < Number(expected.returns[0]) ? 'counts too few' : 'counts too many'];
}

function scannedSymptom({ expected, actual }: Verdict): string {
  const [wanted, got] = [expected, actual].map(({ returns }) => Number(returns[0]));
  if (got === wanted) return 'stores another value';
  if (got < 0) return 'gives EOF';
  return got < wanted ? 'matches too few' : wanted < 0 && got === 0 ? 'gives no EOF' : 'matches too many';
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
export function shapeOf({ rules, inputs }: Contract, verdict: Verdict, divergence: Divergence): string[] {
  const { kind, symptom } = divergence;
  if (rules.oneResult && isInResult(divergence))
    return inputs.length > 0 ? [scannedSymptom(verdict)] : printedSymptoms(verdict);
  if (rules.sequence && (isInResult(divergence) || kind === 'pointer')) return [`${kind} (${symptom})`];
  // A parsed number is too low or too high by its sign alone.
  const shape =
    kind === 'return' &&
    rules.traits &&
    numberSymptom(verdict.expected.returns[0], verdict.actual.returns[0]);
  return shape ? [shape] : [];
}
