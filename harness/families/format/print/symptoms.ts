import { firstDifference, toText } from '../../../base/bytes.js';
import { isAllocated } from '../../../case/case.js';
import type { Outcome } from '../../../case/outcome.js';
import type { Symptom } from '../../../contract/traits.js';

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
function symptomIds(expected: Outcome, actual: Outcome): string[] {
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

export const printedSymptoms = (expected: Outcome, actual: Outcome): Symptom[] =>
  symptomIds(expected, actual).map((id) => ({ id }));
