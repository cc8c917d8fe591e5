import { UNTOUCHED } from '../../../case/case.js';
import { damage } from '../../../contract/grammar/grammar.js';
import type { Draw } from '../../../contract/ingredients/draw.js';
import { DOUBLE, FLOAT } from '../../../contract/ingredients/floats.js';
import { drawLength, drawNear } from '../../../contract/ingredients/lengths.js';
import { drawMagnitude } from '../../../contract/ingredients/numbers.js';
import { allTexts, product } from '../../../contract/scope.js';
import type { Cases, ScopePart } from '../../../contract/spec.js';
import { addCall, addString } from '../../calls.js';
import { byText } from '../../classes.js';
import { SIGN, SPACE } from '../../number/syntax.js';
import { drawFloatText, FOREIGN, integerText } from '../../number/text.js';
import {
  BASES,
  classOf,
  type Conversion,
  CONVERSION,
  formatText,
  isAssigned,
  lengthsFor,
  type Piece,
  scansetMembers,
  unitBytes,
} from './format.js';

const SET_PARTS = [
  'a-z',
  '0-9',
  'A-F',
  'a-c',
  'z-a',
  '+--',
  '\x7f-\xff',
  '-',
  '^',
  '\\',
  '\\d',
  '[',
  ' ',
  '\n',
  ',',
  '%',
  '.',
];

function letters({ palette }: Draw, count: number): string {
  let text = '';
  for (let i = 0; i < Math.min(count, 61); i++) text += String.fromCharCode(palette.letter());
  return text.padEnd(count, text);
}

/** A range whose ends are equal, next to each other, or just the wrong way round. */
function narrowRange({ rng, palette }: Draw): string {
  const first = palette.letter();
  const last = Math.max(1, Math.min(0xff, drawNear(rng, first)));
  return `${String.fromCharCode(first)}-${String.fromCharCode(last)}`;
}

function drawScanset(draw: Draw): string {
  const { rng } = draw;
  let list = rng.oneIn(8) ? ']' : '';
  while (list === '' || list === '^' || rng.oneIn(2))
    list += rng.oneIn(2)
      ? rng.pick(SET_PARTS)
      : (rng.oneIn(4) ? narrowRange(draw) : letters(draw, 1)).replaceAll(']', '');
  return `[${rng.oneIn(3) ? '^' : ''}${list}]`;
}

/** An integer that fits the destination, often only just. */
function fittingInteger(draw: Draw, piece: Pick<Conversion, 'conversion' | 'length'>): string {
  const { rng } = draw;
  const signed = 'di'.includes(piece.conversion);
  const sign = SIGN.draw(draw);
  const limit = (1n << BigInt(8 * unitBytes(piece) - Number(signed))) - (signed && sign === '-' ? 0n : 1n);
  const magnitude = rng.oneIn(6) ? limit - BigInt(rng.below(2)) : drawMagnitude(rng) % (limit + 1n);
  return sign + integerText(draw, magnitude, rng.oneIn(24) ? 0 : (BASES[piece.conversion] ?? 10));
}

function fittingText(draw: Draw, piece: Pick<Conversion, 'conversion' | 'length'>): string {
  const { rng, maxLen } = draw;
  const kind = classOf(piece);
  if (kind === 'count') return '';
  if (kind === 'integer') return fittingInteger(draw, piece);
  if (kind === 'float') return SIGN.draw(draw) + drawFloatText(draw, piece.length === 'l' ? DOUBLE : FLOAT);
  const length = piece.conversion === 'c' && rng.oneIn(2) ? 1 : Math.max(1, drawLength(rng, maxLen));
  if (piece.conversion.length === 1 && rng.oneIn(8))
    return Buffer.from('aé€\u{1f600}'.slice(rng.below(3))).toString('latin1');
  if (piece.conversion.length === 1) return letters(draw, length);
  const members = scansetMembers(piece.conversion);
  const nearby = [...piece.conversion.slice(1), ...letters(draw, 3), 'b', '5'].filter(
    (letter) => members[letter.charCodeAt(0)] === 1 || rng.oneIn(12),
  );
  let text = '';
  for (let i = 0; i < Math.min(length, 61) && nearby.length > 0; i++) text += rng.pick(nearby);
  return text && text.padEnd(length, text);
}

function drawConversion(draw: Draw): [Conversion, string] {
  const { rng } = draw;
  const letter = CONVERSION.draw(draw);
  const conversion = letter === '[' ? drawScanset(draw) : letter;
  const length = rng.oneIn(2)
    ? rng.pick(lengthsFor({ conversion }))
    : classOf({ conversion }) === 'float'
      ? 'l'
      : '';
  const text = fittingText(draw, { conversion, length });
  const limited = letter !== 'n' && (rng.oneIn(4) || (letter === 'c' && text.length > 1));
  const width = limited ? Math.max(1, rng.oneIn(2) ? drawNear(rng, text.length) : rng.below(6)) : 0;
  return [{ position: 0, suppressed: letter !== 'n' && rng.oneIn(8), width, length, conversion }, text];
}

/** What comes between two conversions, in the format and in the input. */
function drawSeparator(draw: Draw): [string, string] {
  const { rng } = draw;
  const literal = rng.oneIn(2)
    ? rng.pick(',:;=x.-($*]')
    : letters(draw, rng.between(1, 2)).replaceAll('%', '');
  switch (rng.below(12)) {
    case 0:
    case 1:
      return ['', ''];
    case 2:
      return [SPACE.draw(draw), ''];
    case 3:
    case 4:
      return [literal, literal];
    case 5:
      return [rng.oneIn(2) ? literal : ` ${literal}`, SPACE.draw(draw) + literal];
    case 6:
      return ['%%', rng.pick(['%', ' %'])];
    case 7:
    case 8:
      return ['', SPACE.draw(draw)];
    default:
      return [SPACE.draw(draw), SPACE.draw(draw)];
  }
}

/** A format from the grammar, and input that is built to fit it and then often damaged. */
export function generateScan(draw: Draw): void {
  const { frame, rng, palette, maxLen } = draw;
  palette.choose(false);
  let pieces: Piece[] = [];
  let input = '';
  const count = rng.oneIn(48) ? rng.below(16) : rng.pick([1, 1, 1, 1, 2, 2, 3]);
  const add = ([piece, text]: [Piece, string]): void => {
    pieces.push(piece);
    input += text;
  };
  for (let i = 0; i <= count; i++) {
    if ((i > 0 && i < count) || rng.oneIn(5)) add(drawSeparator(draw));
    if (i < count) add(drawConversion(draw));
  }
  // The count shows how far a conversion read.
  if (rng.oneIn(3)) pieces.push({ position: 0, suppressed: false, width: 0, length: '', conversion: 'n' });
  while (rng.oneIn(3)) input = damage(draw, input, FOREIGN);

  const assigned = pieces.filter(isAssigned);
  if (rng.oneIn(count > 9 ? 2 : 24))
    pieces = pieces.map((piece) =>
      isAssigned(piece) ? { ...piece, position: assigned.length - assigned.indexOf(piece) } : piece,
    );
  frame.clear();
  const call = frame.addCall();
  call.add().point(addString(frame, 's', input.slice(0, maxLen)));
  call.add().point(addString(frame, 'format', formatText(pieces)));
  for (let i = 1; i <= assigned.length; i++) {
    const block = frame.addBlock(`out${i}`);
    block.resize(rng.oneIn(4) ? 16 : 0, UNTOUCHED);
    call.add().point(block);
  }
}

export function scanScope(): ScopePart[] {
  const formats = ['d', 'i', 'x', 'f', 's', 'c', '[^1]'].flatMap((conversion) => [
    `%${conversion}`,
    `%${conversion}%n`,
    `%2${conversion}%n`,
  ]);
  return [
    product(
      'every input of up to 3 bytes from " -0x1.e", for each of d i x f s c [ alone, with %n and with a width',
      [allTexts(' -0x1.e', 3), formats],
      (frame, [text, format]) =>
        addCall(
          frame,
          addString(frame, 's', text),
          addString(frame, 'format', format),
          frame.addBlock('out1'),
          frame.addBlock('out2'),
        ),
    ),
  ];
}

export const scanCases: Cases = {
  write: generateScan,
  neighbours: 2,
  scope: scanScope,
  boundaries: byText(1, {
    width: /%\*?\d+[^\d$]/,
    suppressed: /%\*/,
    scanset: /%[\d$*]*\[/,
    positional: /%\d+\$/,
  }),
};
