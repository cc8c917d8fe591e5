// The boundary classes of the functions whose parameters do not tell them.
import { BlockKind, type Frame, Kind, type Operand } from '../../case/frame.js';
import type { Rules } from '../spec.js';
import { operandText } from '../text-args.js';
import { rememberLast } from '../variadic.js';

type Classes = NonNullable<Rules['boundaries']>;

/** Classes by what a string argument matches. The first class reads the string, for all of them. */
function byText(position: number, patterns: Readonly<Record<string, RegExp>>): Classes {
  let text = '';
  const entries = Object.entries(patterns).map(([name, pattern], i) => {
    const matches = rememberLast((subject) => pattern.test(subject));
    return [
      name,
      (frame: Frame) => matches(i === 0 ? (text = operandText(frame.args[position])) : text),
    ] as const;
  });
  return Object.fromEntries(entries);
}

function anyArg(test: (operand: Operand) => boolean): (frame: Frame) => boolean {
  return ({ calls: [{ args, count }] }) => {
    for (let i = 0; i < count; i++) if (test(args[i])) return true;
    return false;
  };
}

const NUMBER_TEXT = {
  'leading space': /^[ \t-\r]/,
  'minus sign': /^\s*-/,
  'no digit': /^\s*[+-]?[^\w.]*$/,
  '0x prefix': /^\s*[+-]?0x/i,
};

export const integerClasses = (withBase: boolean): Classes => ({
  ...byText(0, { ...NUMBER_TEXT, '10 digits or more': /^\s*[+-]?\w{10}/ }),
  ...(withBase && {
    'base 0': ({ args }) => args[2].value === 0,
    'bad base': ({ args }) => args[2].value < 0 || args[2].value === 1 || args[2].value > 36,
    'no end pointer': ({ args }) => args[1].kind === Kind.Null,
  }),
});

export const floatClasses = (): Classes =>
  byText(0, {
    ...NUMBER_TEXT,
    'infinity or NaN': /^\s*[+-]?(inf|nan)/i,
    'past 17 digits': /^\s*[+-]?[\d.]{19}/,
    'exponent of 3 digits': /[ep][+-]?[1-9]\d\d/i,
    'unfinished exponent': /\d[ep][+-]?$/i,
  });

export const printClasses = (formatAt: number): Classes => ({
  ...byText(formatAt, {
    '* argument': /%[^%a-z]*\*/i,
    precision: /%[^%a-z]*\./i,
    positional: /%\d+\$/,
    '%n': /%[\d$]*[hljzt]*n/,
  }),
  '64-bit integer': anyArg(({ kind }) => kind === Kind.Long),
  'infinity or NaN': anyArg(({ kind, value }) => kind === Kind.Double && !Number.isFinite(value)),
  'negative zero': anyArg(({ kind, value }) => kind === Kind.Double && Object.is(value, -0)),
  'arguments on the stack': ({ calls }) => calls[0].count > 14,
});

export const scanClasses = (): Classes =>
  byText(1, { width: /%\*?\d+[^\d$]/, suppressed: /%\*/, scanset: /%[\d$*]*\[/, positional: /%\d+\$/ });

export const tokenClasses: Classes = {
  'several calls': ({ callCount }) => callCount > 1,
  'no delimiters': ({ args }) => args[1].length === 0,
  'changing delimiters': ({ calls, callCount }) =>
    calls[0].args[1].block !== calls[callCount - 1].args[1].block,
};

function streamText({ blocks, blockCount }: Frame): Uint8Array {
  const { target } = blocks.find(({ kind }, i) => i < blockCount && kind === BlockKind.Stream) ?? {};
  return target?.bytes.subarray(0, target.length) ?? new Uint8Array();
}

export const streamClasses: Classes = {
  'empty stream': (frame) => streamText(frame).length === 0,
  'NUL in the stream': (frame) => streamText(frame).includes(0),
  'no final newline': (frame) => (streamText(frame).at(-1) ?? 0x0a) !== 0x0a,
  'several calls': tokenClasses['several calls'],
};

export const ctypeClasses: Classes = {
  EOF: ({ args }) => args[0].value === -1,
  'high byte': ({ args }) => args[0].value > 0x7f,
};
