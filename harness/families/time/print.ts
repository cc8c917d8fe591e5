// `strftime`.
import { Rng } from '../../base/rng.js';
import { clip } from '../../base/text.js';
import { argText, UNTOUCHED } from '../../case/case.js';
import type { Frame } from '../../case/frame.js';
import { ORDINARY_MAX_LEN } from '../../case/limits.js';
import { contract } from '../../contract/declare.js';
import type { Defect } from '../../contract/family.js';
import { choice, type Grammar, letters, marked, sequence } from '../../contract/grammar/grammar.js';
import { Draw } from '../../contract/ingredients/draw.js';
import { drawLength, drawNear } from '../../contract/ingredients/lengths.js';
import { returns } from '../../contract/returns.js';
import { product, upTo } from '../../contract/scope.js';
import { nested, setting, textTraits } from '../../contract/traits.js';
import { refined } from '../../contract/type.js';
import { size } from '../../contract/types/integers.js';
import { output, string } from '../../contract/types/text.js';
import { addCall, addString, caseOf, sizeArg } from '../calls.js';
import { byText } from '../classes.js';
import { part, withSimplerMatch } from '../grammar.js';
import { printedSymptoms } from '../format/print/symptoms.js';
import { declinedUnlessTaken } from '../optional.js';
import { operandText, rememberLast, withText } from '../texts.js';
import { room } from '../types.js';
import { dated, outOfRange } from './dates.js';
import { PLACES, ZONED } from './places.js';
import {
  drawYear,
  fieldOf,
  fieldsIn,
  localOf,
  offsetOf,
  setField,
  setOffset,
  settleDate,
  Tm,
  writeDate,
} from './tm.js';
import { dropName, settleName, whyNoName, withZoneName, zoneNames } from './zone-name.js';
import { drawZone, whyNotInZone, writeLocalTime } from './zones.js';

/** The conversions that read each field, in order. */
const READERS = [
  'STXcrs',
  'MRTXcrs',
  'HIklpPRTXcrs',
  'deDFxcs',
  'mbBhDFxcs',
  'YyCDFxcGgVs',
  'aAuwUWVGgc',
  'jUWVGg',
];
/** `%Z` is not among these, since it has cases of its own. */
const LETTERS = 'dmYHMSyCeIjklpPaAbBhuwUWVGgDFRTrcxXzsnt%';

/** The conversions that take each option. With the others it is undefined, or differs between versions of glibc. */
const TAKERS = {
  E: 'cCxXyY',
  O: 'deHImMSuUVwWy',
  '#': 'aAbBhpZ',
  '^': 'aAbBhpcrZ',
  padding: 'dmYHMSyCeIjkluwUWVGgaAbBhpPDRTrcxXZ',
};

const directiveOf = (conversions: string): Grammar =>
  sequence(
    '%',
    part('padding', choice(['', 9], ['-', 1, 'flag -'], ['_', 1, 'flag _'], ['0', 1, 'flag 0'])),
    part('letterCase', choice(['', 14], ['^', 1, 'flag ^'], ['#', 1, 'flag #'])),
    part(
      'width',
      choice(
        ['', 6],
        [sequence(letters('123456789', 1, 1), choice(['', 3], letters('0123456789', 1, 1))), 1, 'width'],
      ),
    ),
    part('modifier', choice(['', 6], ['E', 1, 'modifier E'], ['O', 1, 'modifier O'])),
    part(
      'letter',
      marked(choice(...conversions), (letter) => [letter !== 'd' && `%${letter}`]),
    ),
  );
const DIRECTIVE = directiveOf(`${LETTERS}Z`);
const PIECE = new RegExp(`[^%]+|${DIRECTIVE.pattern}|(?<stray>%[^]{0,3})`, 'g');

function whyNot({ padding, letterCase, width, modifier, letter }: Record<string, string>): boolean {
  const options = [letterCase, modifier, (padding || width) && 'padding'] as (keyof typeof TAKERS | '')[];
  return (
    options.some((option) => option !== '' && !TAKERS[option].includes(letter)) ||
    (modifier !== '' && padding + width !== '')
  );
}

const BARE_DIRECTIVE = /%[-_0^#]*\d*[EO]?[^]?/g;
const covered = new Set<string>();

function isCovered(directive: string): boolean {
  if (covered.has(directive)) return true;
  const [{ 0: text, groups = {} }] = directive.matchAll(PIECE);
  return (
    text === directive && groups.letter !== undefined && !whyNot(groups) && Boolean(covered.add(directive))
  );
}

/** The letters of a format's conversions, or what the function needs of it. */
const lettersOf = rememberLast((format: string): { letters: string } | string => {
  let all = '';
  for (const directive of format.match(BARE_DIRECTIVE) ?? []) {
    if (!isCovered(directive)) return `a format that libcdiff covers, and ${clip(directive, 40)} is left out`;
    all += directive[directive.length - 1];
  }
  return { letters: all };
});

const pools = new Map<string, string[]>();

/** Drawing a directive takes longer than the call, so they come from a fixed sample, in which each plain one stands many times. */
function directives({ frame }: Draw, conversions: string): string[] {
  if (!pools.has(conversions)) {
    const [grammar, draw] = [directiveOf(conversions), new Draw(frame, new Rng(0), 64)];
    const drawn = Array.from({ length: 4096 }, () => grammar.draw(draw));
    pools.set(
      conversions,
      drawn.filter((text) => typeof lettersOf(text) !== 'string'),
    );
  }
  return pools.get(conversions) as string[];
}

function writePrint(draw: Draw, conversions: string): void {
  const { frame, rng, palette, maxLen } = draw;
  frame.clear();
  palette.choose(false);
  const [dst, format, fields] = [frame.addBlock('dst'), frame.addBlock('format'), frame.addBlock('tm')];
  let bound = 1;
  for (let left = rng.pick([1, 1, 1, 1, 2, 3, 6, 0]); left >= 0; left--) {
    const start = format.length;
    if (rng.oneIn(4))
      palette.write(format, rng.oneIn(16) || maxLen > ORDINARY_MAX_LEN ? drawLength(rng, maxLen) : 1);
    for (let at = start; at < format.length; at++) if (format.bytes[at] === 0x25) format.bytes[at]++;
    if (left > 0) format.pushText(rng.pick(directives(draw, conversions)));
    bound += format.length - start + 100;
  }
  format.push(0);
  writeDate(rng, fields, drawYear(rng));
  if (conversions === 'Z' && drawZone(draw)) writeLocalTime(draw, fields);
  addCall(frame, dst, sizeArg(bound), format, fields);
  const { args } = frame;
  if (rng.oneIn(2)) setOffset(args[3], 900 * rng.between(-48, 56));
  if (!rng.oneIn(3)) return;
  // The size is then near the length of the result.
  settle(frame);
  dst.resize(bound, UNTOUCHED);
  args[1].value = Math.max(0, drawNear(rng, frame.askGlibc('strftime', args.slice(0, 4)) + rng.below(2)));
  dst.length = 0;
}

/** One conversion in three is `%Z`. */
const WITH_NAMES = LETTERS + 'Z'.repeat(LETTERS.length / 2);

/**
 * Known lists hold a digest of the cases that `write` makes. Those with `%Z` are made as variations instead, so that
 * the list of a port without `%Z` stays valid.
 */
function writeZoneName(draw: Draw): boolean {
  if (!draw.rng.oneIn(8)) return false;
  writePrint(draw, draw.rng.oneIn(4) ? WITH_NAMES : 'Z');
  return true;
}

/** The letters of the conversions in the frame's format, if that is covered. */
function lettersIn({ args: [, , format] }: Frame): string {
  format.measure(1, true);
  const own = lettersOf(operandText(format));
  return typeof own === 'string' ? '' : own.letters;
}

const hasName = (frame: Frame): boolean => lettersIn(frame).includes('Z');

export const ZONE_NAMES = zoneNames(hasName);

/**
 * A port may work from a `Date`, so a made case is a true date, in UTC unless it asks for the offset. Only a format
 * with no conversion but `%Z` is tried in a time zone.
 */
function settle(frame: Frame): boolean {
  const [own, fields] = [lettersIn(frame), frame.args[3]];
  settleDate(fields);
  if (frame.zone !== undefined && !/^Z+$/.test(own)) frame.zone = undefined;
  if (own.includes('Z')) return settleName(frame, fields);
  dropName(frame, fields);
  setField(fields, Tm.Isdst, 0);
  const offset = offsetOf(fields);
  const kept = own.includes('z') && !own.includes('s') && Math.abs(offset) < 86_400;
  if (offset !== 0) setOffset(fields, kept ? offset - (offset % 60) : 0);
  return true;
}

function checkPrint({ args: [, , format, fields] }: Frame): string | undefined {
  const own = lettersOf(operandText(format));
  if (typeof own === 'string') return own;
  if (own.letters.includes('s') && fieldOf(fields, Tm.Isdst) !== 0) return 'a tm_isdst of 0 for %s';
  return (
    (own.letters.includes('Z') ? whyNoName(fields) : undefined) ??
    outOfRange(fields, (field) => [...own.letters].some((letter) => READERS[field].includes(letter)))
  );
}

const format = refined(string(), {
  check: checkPrint,
  *steps(subject) {
    const [, , pointer] = subject.calls[0];
    const text = argText(subject, pointer);
    for (const [piece] of text.length < 1024 ? text.matchAll(PIECE) : [])
      yield* [piece, text.replace(piece, '')].map((other) => withText(subject, pointer, other));
    for (const other of withSimplerMatch(DIRECTIVE, text)) yield withText(subject, pointer, other);
  },
  complexity: (subject) => [argText(subject, subject.calls[0][2]).length],
  traits: (subject) =>
    [...argText(subject, subject.calls[0][2]).matchAll(PIECE)].flatMap(([piece]) =>
      piece[0] === '%' ? DIRECTIVE.traits(piece) : ['text', ...textTraits(piece)],
    ),
});

function addDay(frame: Frame, letter: string, year: number, month: number, day: number): void {
  const [dst, text, fields] = [
    frame.addBlock('dst'),
    addString(frame, 'format', `%${letter}`),
    frame.addBlock('tm'),
  ];
  fields.resize(56, 0);
  fields.words.set([5, 7, (4 * day) % 24, day, month, year - 1900]);
  addCall(frame, dst, sizeArg(32), text, fields);
}

const AMPLE = 32n;

export const strftime = contract({
  params: {
    dst: refined(output(), { c: 'char', blank: (arg, length) => (length === 0 ? [[0, arg(1)]] : []) }),
    size: refined(room(size(), AMPLE), {
      traits: ({ calls: [[, given]] }, { returns: [length] }) => [
        given !== AMPLE && setting('other room'),
        length === 0n
          ? 'no result'
          : Number(length) + 1 === Number(given) && nested(setting('other room'), 'exact fit'),
      ],
    }),
    format,
    tm: withZoneName(
      dated(3, {
        fit: settle,
        declines: (frame, offers) =>
          frame.zone !== undefined && hasName(frame)
            ? whyNotInZone(frame, localOf(frame.args[3]), offers)
            : undefined,
      }),
    ),
  },
  returns: returns.size,
  writes: { dst: ({ size }) => size },
  binding: ZONED,
  declinesFor: declinedUnlessTaken(ZONE_NAMES),
  symptoms: printedSymptoms,
  cases: {
    write: (draw) => writePrint(draw, LETTERS),
    neighbours: 1,
    vary: writeZoneName,
    scope: () => [
      product(
        'every conversion, on the days around 14 New Years',
        [
          [...LETTERS],
          upTo(2024, 2011),
          [
            [0, 1],
            [0, 3],
            [0, 7],
            [11, 29],
            [11, 31],
          ],
        ],
        (frame, [letter, year, [month, day]]) => addDay(frame, letter, year, month, day),
      ),
      product(
        '%Z in January and July, in UTC and in each time zone',
        [
          [undefined, ...PLACES.map(({ zone }) => zone)],
          [0, 6],
        ],
        (frame, [zone, month]) => {
          addDay(frame, 'Z', 2010, month, 15);
          frame.zone = zone;
        },
      ),
    ],
    boundaries: byText(2, { flag: /%[-_0^#]/, width: /%\W?[1-9]/, modifier: /%[EO]/, 'ISO week': /%[VGg]/ }),
  },
});

/** C gives the century two digits. Its right answer is glibc's with a width of 2. */
export const shortCentury: Defect = {
  name: 'strftime-short-century',
  covers: {
    strftime(subject) {
      const pointer = subject.calls[0][2];
      const text = argText(subject, pointer);
      const year = 1900 + fieldsIn(subject, 3)[Tm.Year];
      const widened = text.replace(PIECE, (piece) =>
        piece.replace(/^%([_0]?)[1E]?C$/, (_, flag: string) => `%${flag}2C`),
      );
      return year >= 0 && year < 1000 && widened !== text
        ? [{ ask: withText(subject, pointer, widened) }]
        : [];
    },
  },
  probes: [caseOf('strftime', '###', 3n, '%C\0', '\0'.repeat(20) + '\0\xfc\xff\xff' + '\0'.repeat(32))],
};
