// `strptime`.
import type { Rng } from '../../base/rng.js';
import { argText, bufferIndex, type Case, type Pointer } from '../../case/case.js';
import type { Frame } from '../../case/frame.js';
import { contract } from '../../contract/declare.js';
import type { Defect } from '../../contract/family.js';
import { damage } from '../../contract/grammar/grammar.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { drawLength } from '../../contract/ingredients/lengths.js';
import { returns } from '../../contract/returns.js';
import { allTexts, product } from '../../contract/scope.js';
import { odd, setting } from '../../contract/traits.js';
import { refined } from '../../contract/type.js';
import { string } from '../../contract/types/text.js';
import { addCall, addString, caseOf } from '../calls.js';
import { byText } from '../classes.js';
import { operandText, withText } from '../texts.js';
import { unpromisedIf } from '../types.js';
import { daysTo, weekdayOf } from './calendar.js';
import { ZONED } from './places.js';
import { fieldOf, fieldsIn, tm, Tm, writeDate } from './tm.js';

/** By conversion: the least and the greatest number that it takes. */
const NUMBERS: Readonly<Record<string, readonly [number, number]>> = {
  d: [1, 31],
  e: [1, 31],
  m: [1, 12],
  Y: [0, 9999],
  y: [0, 99],
  C: [0, 99],
  H: [0, 23],
  k: [0, 23],
  I: [1, 12],
  l: [1, 12],
  M: [0, 59],
  S: [0, 61],
  j: [1, 366],
  u: [1, 7],
  w: [0, 6],
  U: [0, 53],
  W: [0, 53],
};
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WORDS: Readonly<Record<string, readonly string[]>> = {
  a: DAYS,
  A: DAYS,
  b: MONTHS,
  B: MONTHS,
  h: MONTHS,
  p: ['AM', 'PM'],
  z: ['Z', '+0530', '-08:00', '+01', '-0000', '+1260', '+123'],
  n: [' ', '', '\n\t'],
  t: [' ', ''],
  '%': ['%'],
};
const COMPOUNDS: Readonly<Record<string, string>> = {
  F: '%Y-%m-%d',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  r: '%I:%M:%S %p',
  c: '%a %b %e %H:%M:%S %Y',
};
const LETTERS = Object.keys({ ...NUMBERS, ...WORDS, ...COMPOUNDS }).join('');
const USUAL = ['%Y-%m-%d', '%d %b %Y', '%Y %j', '%I %p', '%p %I', '%C%y', '%m/%d', '%a %F'].map(
  (format) => format.match(/%.|./g) as string[],
);
const TOKENS = [' ', '0', '9', '-', '+', ':', 'a'];

const piecesOf = (format: string): string[] => format.match(/%.|[^%]/gs) ?? [];
const SPELLED = Object.fromEntries(
  Object.entries(COMPOUNDS).map(([letter, format]) => [letter, piecesOf(format)]),
);

function textFor(rng: Rng, pieces: readonly string[]): string {
  let text = '';
  for (const piece of pieces) text += drawText(rng, piece);
  return text;
}

function drawText(rng: Rng, piece: string): string {
  const letter = piece[1];
  if (piece[0] !== '%') return piece === ' ' && rng.oneIn(3) ? rng.pick(['', ' \t']) : piece;
  if (letter in COMPOUNDS) return textFor(rng, SPELLED[letter]);
  if (letter in WORDS) {
    const whole = rng.pick(WORDS[letter]);
    const word = letter === 'z' ? whole : whole.slice(0, rng.pick([3, 3, 4, 9, 9]));
    return rng.oneIn(4) ? (rng.oneIn(2) ? word.toLowerCase() : word.toUpperCase()) : word;
  }
  const [least, most] = NUMBERS[letter];
  const usual =
    letter === 'Y' && !rng.oneIn(4)
      ? rng.between(1895, 2105)
      : letter === 'y' && rng.oneIn(4)
        ? rng.between(68, 69)
        : rng.between(least, most);
  const value = rng.oneIn(4)
    ? rng.pick([least, least, least + 1, most, most, most - 1, most - 2, most + 1, Math.max(0, least - 1)])
    : usual;
  return String(value).padStart(rng.oneIn(4) ? 0 : String(most).length, rng.oneIn(8) ? ' ' : '0');
}

/** A format, and text that is made to fit it and then often damaged. The fields start as zeros or as a date. */
function writeParse(draw: Draw): void {
  const { frame, rng, maxLen } = draw;
  const pieces = rng.oneIn(4) ? [...rng.pick(USUAL)] : [];
  for (let left = rng.pick(pieces.length > 0 ? [0, 0, 1] : [1, 1, 2, 3]); left > 0; left--)
    pieces.push(...(pieces.length > 0 && !rng.oneIn(4) ? rng.pick('  -:/T') : []), `%${rng.pick(LETTERS)}`);
  let text = textFor(rng, pieces);
  if (rng.oneIn(4)) text = damage(draw, text, TOKENS);
  // Any amount of white space may come before a number.
  if (rng.oneIn(16)) text = ' '.repeat(drawLength(rng, maxLen - Math.min(maxLen, text.length))) + text;
  frame.clear();
  const [s, format, fields] = [
    addString(frame, 's', text.slice(0, maxLen)),
    addString(frame, 'format', pieces.join('')),
    frame.addBlock('tm'),
  ];
  if (!rng.oneIn(3)) {
    writeDate(rng, fields, rng.between(1890, 2110));
    fields.words.set([rng.below(7), rng.below(365), rng.between(-1, 1)], Tm.Wday);
  }
  addCall(frame, s, format, fields);
}

const COVERED = new RegExp(`^(?:[^%]|%[${LETTERS}])*$`);
const has = (letters: string): RegExp => new RegExp(`^(?:[^%]|%.)*?%[${letters}]`, 's');
const [WEEK, WEEKDAY, CENTURY, FULL_YEAR, DAY_OF_YEAR] = ['UW', 'aAuwc', 'C', 'YFc', 'j'].map(has);

const TWO_DAYS = new RegExp(`(?:${DAYS.map((name) => name.slice(0, 3)).join('|')}){2}`, 'i');

function check({ args: [s, operand, fields] }: Frame): string | undefined {
  const format = operandText(operand);
  if (format.length > 4096 || !COVERED.test(format))
    return `a format that libcdiff covers: the conversions ${LETTERS}, with no flag or modifier`;
  if (WEEK.test(format) && WEEKDAY.test(format))
    return 'no week together with a weekday, from which glibc may make a date outside the year';
  if (WEEKDAY.test(format) && TWO_DAYS.test(operandText(s)))
    return 'no name of a day straight after another, since glibc then takes both for one';
  if (CENTURY.test(format) && FULL_YEAR.test(format)) return 'no century together with a full year';
  if (DAY_OF_YEAR.test(format) && operandText(s).includes('366'))
    return 'no day 366, which not every year has';
  const [day, month, year] = [fieldOf(fields, Tm.Mday), fieldOf(fields, Tm.Mon), fieldOf(fields, Tm.Year)];
  return day >>> 0 < 32 && month >>> 0 < 12 && year >= -1899 && year < 8100
    ? undefined
    : 'fields that start as zeros, or as a date of the years 1 to 9999';
}

/** One conversion and a piece of the text, or a compound one spelled out. */
function* simpler(subject: Case): Generator<Case> {
  const [s, pointer] = subject.calls[0];
  const [text, format] = [s, pointer].map((arg) => argText(subject, arg));
  const pieces = piecesOf(format);
  const changed = (own: readonly string[], other: string): Case =>
    withText(withText(subject, pointer, own.join('')), s, other);
  for (let kept = 1; kept < pieces.length; kept++) yield changed(pieces.slice(0, kept), text);
  for (const [i, piece] of text.length < 64 ? pieces.entries() : []) {
    for (let at = 0; at < text.length; at++) {
      if (i > 0) yield changed(pieces.slice(i), text.slice(at));
      for (const length of pieces.length > 2 ? [1, 2, 3] : [])
        yield changed(pieces.toSpliced(i, 1), text.slice(0, at) + text.slice(at + length));
    }
    for (const part of COMPOUNDS[piece[1]]?.match(/%./g) ?? [])
      for (const word of text.match(/\w+/g) ?? []) yield changed([part], word);
  }
}

const format = refined(string(), {
  steps: simpler,
  complexity: (subject) => [
    argText(subject, subject.calls[0][1]).replace(/%([FDxTXRrc])/g, (_, letter: string) => COMPOUNDS[letter])
      .length,
  ],
  traits(subject, { returns: [end] }) {
    const [text, own] = subject.calls[0].slice(0, 2).map((arg) => argText(subject, arg));
    const conversions = own.replace(/%./gs, (piece) => COMPOUNDS[piece[1]] ?? piece).match(/%./gs) ?? [];
    return [
      ...conversions,
      end === null && 'no match',
      /(^|\W)\s/.test(text) && odd('space'),
      /[a-z][A-Z]|\b[a-z]{2}|[A-Z]{3}/.test(text) && 'other case',
    ];
  },
});

const fields = tm('both', false, {
  traits: (subject) => [fieldsIn(subject, 2).some(Boolean) && setting('fields set before')],
});

export const strptime = contract({
  params: {
    s: string(),
    format: refined(format, { check }),
    tm: unpromisedIf(fields, (result) => result === 0),
  },
  returns: returns.pointer,
  binding: ZONED,
  cases: {
    write: writeParse,
    scope: () => [
      product(
        'every text of up to 3 bytes from " 01369", for each conversion of a number',
        [allTexts(' 01369', 3), Object.keys(NUMBERS)],
        (frame, [text, letter]) =>
          addCall(
            frame,
            addString(frame, 's', text),
            addString(frame, 'format', `%${letter}`),
            frame.addBlock('tm'),
          ),
      ),
    ],
    boundaries: byText(1, {
      'whole date': /%F|%Y.*%d/,
      'day of the year': /%j/,
      '12-hour clock': /%[Il].*%p|%r/,
      name: /%[aAbBh]/,
    }),
  },
});

/** Its formula for the weekday rounds towards zero, which goes wrong before March of the year 0. */
export const weekdayOfYearZero: Defect = {
  name: 'strptime-weekday-of-year-0',
  covers: {
    strptime(subject) {
      const [, own, pointer] = subject.calls[0];
      if (WEEKDAY.test(argText(subject, own))) return [];
      const buffer = bufferIndex(subject, pointer);
      return [
        {
          patch(outcome) {
            const left = fieldsIn(
              {
                ...subject,
                buffers: subject.buffers.with(buffer, {
                  ...subject.buffers[buffer],
                  bytes: outcome.buffers[buffer],
                }),
              },
              2,
            );
            if (left[Tm.Year] !== -1900 || outcome.returns[0] === null) return outcome;
            const at = (pointer as Pointer).offset + 4 * Tm.Wday;
            const bytes = outcome.buffers[buffer].with(at, weekdayOf(daysTo(0, left[Tm.Mon], left[Tm.Mday])));
            return { ...outcome, buffers: outcome.buffers.with(buffer, bytes) };
          },
        },
      ];
    },
  },
  probes: [caseOf('strptime', '0-1-1\0', '%F\0', '\0'.repeat(56))],
};
