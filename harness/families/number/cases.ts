import { BlockKind, Kind } from '../../case/frame.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import type { FloatFormat } from '../../contract/ingredients/floats.js';
import { allTexts, product } from '../../contract/scope.js';
import type { Cases, ScopePart } from '../../contract/spec.js';
import { indexIn } from '../bytes.js';
import { addCall, addSlot, addString } from '../calls.js';
import { byText, type Classes } from '../classes.js';
import { drawFloatText, drawIntegerText, inContext } from './text.js';

const BASES = [0, 0, 0, 0, 2, 8, 10, 10, 10, 10, 16, 16, 16, 36];
const BAD_BASES = [1, 37, -1, -10, 256, 266, 2 ** 31 - 1, -(2 ** 31)];

function writeCall(
  { frame, rng }: Draw,
  text: string,
  { end = false, base }: { end?: boolean; base?: number },
): void {
  frame.clear();
  const call = frame.addCall();
  const s = addString(frame, 's', text);
  call.add().point(s);
  if (end && rng.oneIn(10)) call.add().set(Kind.Null, 0);
  else if (end) {
    const slot = frame.addBlock('end', BlockKind.Slot);
    // A pointer that is there already tells "left alone" from "set to NULL".
    if (rng.oneIn(4)) [slot.target, slot.targetOffset] = [s, s.length];
    call.add().point(slot);
  }
  if (base !== undefined) call.add().set(Kind.Int, base);
}

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

/** Any digit, or the last before the exponent, which moves a number to one side of a tie. */
function changeDigit({ frame, rng }: Draw): boolean {
  const { block, length } = frame.args[0];
  const { bytes } = block;
  let at = rng.oneIn(2) ? rng.below(length) : indexIn(bytes, 0x65, 0, length) - 1;
  while (at >= 0 && !isDigit(bytes[at])) at--;
  if (at >= 0) bytes[at] = 0x30 + ((bytes[at] - 0x30 + rng.between(1, 9)) % 10);
  return at >= 0;
}

function numberScope(kind: 'integer' | 'float', withEnd: boolean): ScopePart[] {
  const letters = kind === 'integer' ? ' -0x18a' : ' -0x1.ep+';
  const bases = kind === 'integer' && withEnd ? [10, 0, 16] : [undefined];
  const description = `every text of up to 4 bytes from "${letters}"${bases.length > 1 ? ', in bases 0, 10 and 16' : ''}`;
  return [
    product(description, [allTexts(letters, 4), bases], (frame, [text, base]) => {
      const s = addString(frame, 's', text);
      addCall(frame, s, ...(withEnd ? [addSlot(frame, 'end')] : []), ...(base === undefined ? [] : [base]));
    }),
  ];
}

const NUMBER_TEXT = {
  'leading space': /^[ \t-\r]/,
  'minus sign': /^\s*-/,
  'no digit': /^\s*[+-]?[^\w.]*$/,
  '0x prefix': /^\s*[+-]?0x/i,
};

const integerClasses = (withBase: boolean): Classes => ({
  ...byText(0, { ...NUMBER_TEXT, '10 digits or more': /^\s*[+-]?\w{10}/ }),
  ...(withBase && {
    'base 0': ({ args }) => args[2].value === 0,
    'bad base': ({ args }) => args[2].value < 0 || args[2].value === 1 || args[2].value > 36,
    'no end pointer': ({ args }) => args[1].kind === Kind.Null,
  }),
});

const floatClasses = (): Classes =>
  byText(0, {
    ...NUMBER_TEXT,
    'infinity or NaN': /^\s*[+-]?(inf|nan)/i,
    'past 17 digits': /^\s*[+-]?[\d.]{19}/,
    'exponent of 3 digits': /[ep][+-]?[1-9]\d\d/i,
    'unfinished exponent': /\d[ep][+-]?$/i,
  });

/** With `based`, the function takes an end pointer and a base. */
export const integerCases = (based: boolean): Cases => ({
  write(draw) {
    const { rng } = draw;
    const base = !based
      ? undefined
      : rng.oneIn(24)
        ? rng.pick(BAD_BASES)
        : rng.oneIn(4)
          ? rng.between(2, 36)
          : rng.pick(BASES);
    writeCall(draw, inContext(draw, drawIntegerText(draw, base ?? 10)), { end: based, base });
  },
  fitted: true,
  scope: () => numberScope('integer', based),
  boundaries: integerClasses(based),
});

export const floatCases = (format: FloatFormat, end: boolean): Cases => ({
  write: (draw) => writeCall(draw, inContext(draw, drawFloatText(draw, format)), { end }),
  fitted: true,
  neighbours: 1,
  vary: changeDigit,
  scope: () => numberScope('float', end),
  boundaries: floatClasses(),
});
