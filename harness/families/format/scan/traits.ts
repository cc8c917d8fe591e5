// What is remarkable about a format and its input. `%d` on "1" is plain.
import type { Outcome } from '../../../case/outcome.js';
import { DOUBLE, FLOAT } from '../../../contract/ingredients/floats.js';
import {
  magnitude,
  odd,
  setting,
  type Symptom,
  textTraits,
  type Traits,
  unitTraits,
  WITHIN,
} from '../../../contract/traits.js';
import { floatTraits, integerTraits, stopTraits } from '../../number/traits.js';
import { placed } from '../../texts.js';
import { LENGTH } from '../variadic.js';
import { BASES, classOf, type Conversion, CONVERSION, isConversion, type Piece } from './format.js';
import { everyItem, type Item, walk } from './walk.js';

function scansetTraits(scanset: string): Traits {
  const list = scanset.slice(scanset[1] === '^' ? 2 : 1, -1);
  return [
    scanset[1] === '^' && 'scanset > negated scanset',
    list.slice(1, -1).includes('-') && 'range',
    ...textTraits(list.replace(/(?<=[^])-(?=[^])/g, '')),
  ];
}

function conversionTraits({ position, suppressed, width, length, conversion }: Conversion): Traits {
  return [
    ...CONVERSION.traits(conversion[0]),
    conversion === 'n' && setting('%n'),
    ...(conversion[0] === '[' ? scansetTraits(conversion) : []),
    position > 0 && (position > 9 ? 'positional > position 10+' : 'positional'),
    suppressed && 'suppressed',
    width > 0 && 'width',
    ...LENGTH.traits(length),
  ];
}

export function pieceTraits(piece: Piece): Traits {
  if (isConversion(piece)) return conversionTraits(piece);
  return [
    piece === '%%' ? '%%' : /^[ \t-\r]/.test(piece) ? odd('space in the format') : 'text in the format',
    ...(piece === '%%' || piece === ' ' ? [] : textTraits(piece)),
  ];
}

function itemTraits({ piece, text, at, quirk }: Item, input: string): Traits {
  const kind = classOf(piece);
  const end = at + text.length;
  const own =
    kind === 'text'
      ? [...textTraits(text), magnitude('length', text.length)]
      : kind === 'float'
        ? floatTraits(text, piece.length === 'l' ? DOUBLE : FLOAT)
        : integerTraits(text, BASES[piece.conversion] ?? 10).filter((trait) => trait !== 'base 0');
  return [
    ...own,
    quirk && `${quirk} item`,
    ...(text.length === piece.width && end < input.length
      ? ['width > cut by the width']
      : stopTraits(input, end)),
  ];
}

export function scanTraits({ pieces, input }: { pieces: readonly Piece[]; input: string }): Traits {
  const { items, halt } = walk(pieces, input);
  const skipped = [...items, halt].map(({ at }, i) =>
    input.slice(i > 0 ? items[i - 1].at + items[i - 1].text.length : 0, at),
  );
  // A port may take a NaN's payload, or stop before it as glibc does.
  const read = items.some(({ payload }) => payload) ? everyItem(pieces, input) : items;
  const stuck = pieces.at(halt.index) ?? '';
  const runsOut =
    halt.at === input.length || (!isConversion(stuck) && stuck.startsWith(input.slice(halt.at)));
  const failure = halt.at < input.length ? unitTraits(input.charCodeAt(halt.at)) : [];
  return [
    !pieces.some(isConversion) && 'no conversion',
    pieces.filter(isConversion).length > 1 && odd(setting('several conversions')),
    ...pieces.flatMap(pieceTraits),
    ...read.flatMap((item) => itemTraits(item, input)),
    ...textTraits(skipped.join('').replace(/[^ \t-\r]/g, '')),
    halt.index < pieces.length &&
      (runsOut ? 'input runs out' : ['mismatch', placed(`mismatch${WITHIN}at`, failure)]),
  ];
}

/** Once a reader is out of step with its input, it is chance what it matches and stores. */
export function scannedSymptom(expected: Outcome, actual: Outcome): Symptom {
  const [wanted, got] = [expected, actual].map(({ returns }) => Number(returns[0]));
  if (got !== wanted && got < 0) return { id: 'gives EOF' };
  if (wanted < 0 && got === 0) return { id: 'gives no EOF' };
  const id = got === wanted ? 'stores another value' : got < wanted ? 'matches too few' : 'matches too many';
  return { id, isChance: true };
}
