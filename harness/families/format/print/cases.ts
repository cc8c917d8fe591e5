import { UNTOUCHED } from '../../../case/case.js';
import { BlockKind, type Frame, Kind, type Operand } from '../../../case/frame.js';
import type { Draw } from '../../../contract/ingredients/draw.js';
import { drawNear } from '../../../contract/ingredients/lengths.js';
import { product } from '../../../contract/scope.js';
import type { Cases, ScopePart } from '../../../contract/spec.js';
import { addCall, addSlot, addString, sizeArg } from '../../calls.js';
import { byText, type Classes } from '../../classes.js';
import { isFloat, readFormat } from '../variadic.js';
import { analyse, resultLength } from './check.js';
import { flagsFor, parseFormat, type Piece } from './format.js';
import { varyValues, writeFormat } from './generate.js';

/** Where the result goes. */
export type Sink = 'bounded' | 'unbounded' | 'allocated';

export const formatPosition = (sink: Sink): number => (sink === 'bounded' ? 2 : 1);

function generate(sink: Sink, draw: Draw): void {
  const { frame } = draw;
  frame.clear();
  const call = frame.addCall();
  const target = call.add();
  if (sink !== 'allocated') target.point(frame.addBlock('dst'));
  if (sink === 'bounded') call.add().set(Kind.Size, 0);
  const format = frame.addBlock('format');
  call.add().point(format);
  const room = writeFormat(draw, call, format);
  if (sink === 'allocated') target.point(frame.addBlock('out', BlockKind.Slot));
  if (sink === 'bounded') chooseSize(draw, room);
}

function vary(sink: Sink, draw: Draw): boolean {
  const { frame, rng } = draw;
  const { args } = frame;
  const formatAt = formatPosition(sink);
  if (frame.calls[0].count === formatAt + 1) return false;
  const room = varyValues(draw, readFormat(args[formatAt], parseFormat) as Piece[], args, formatAt + 1);
  if (sink === 'allocated') return true;
  args[0].point(frame.blocks[0]);
  frame.blocks[0].length = 0;
  if (sink === 'bounded' && rng.oneIn(4)) chooseSize(draw, room);
  else if (sink === 'bounded') args[1].value = room;
  return true;
}

/** It costs a call of glibc. */
function exactLength(frame: Frame): number {
  const args = frame.calls[0].given;
  const analysis = analyse(frame, args, 2);
  return typeof analysis === 'string' ? 0 : resultLength(frame, args, 2, analysis);
}

function chooseSize({ frame, rng }: Draw, room: number): void {
  const { args } = frame;
  const [target] = args;
  const roll = rng.below(16);
  if (roll === 0) args[1].value = rng.below(2);
  else if (roll < 3) args[1].value = rng.below(exactLength(frame) + 1);
  else if (roll < 7) args[1].value = Math.max(0, drawNear(rng, exactLength(frame)));
  else args[1].value = (roll === 7 ? exactLength(frame) + 1 : room) + rng.below(24);
  if (args[1].value === 0 && rng.oneIn(2)) target.set(Kind.Null, 0);
  else if (rng.oneIn(8)) target.block.resize(args[1].value + 4, UNTOUCHED);
}

function printScope(sink: Sink): ScopePart[] {
  const fields = [...'duxocsfega'].flatMap((conversion) => {
    const flagSets = [...flagsFor(conversion)].reduce(
      (sets, flag) => [...sets, ...sets.map((set) => set + flag)],
      [''],
    );
    const precisions = conversion === 'c' ? [''] : ['', '.0', '.2'];
    const values = isFloat(conversion)
      ? [0, 1, -1.5, 0.5, 100]
      : conversion === 's'
        ? ['', 'abc']
        : [0, 10, -1];
    return flagSets.flatMap((flags) =>
      ['', '5'].flatMap((width) =>
        precisions.flatMap((precision) =>
          values.map((value) => ({
            format: `%${flags}${width}${precision}${conversion}`,
            conversion,
            value,
          })),
        ),
      ),
    );
  });
  return [
    product(
      'every set of flags on each of d u x o c s f e g a, with and without a width and a precision, on a few values',
      [fields],
      (frame, [field]) => {
        const dst = sink === 'allocated' ? undefined : frame.addBlock('dst');
        const format = addString(frame, 'format', field.format);
        const { value, conversion } = field;
        const arg =
          typeof value === 'string'
            ? addString(frame, 's', value)
            : { kind: isFloat(conversion) ? Kind.Double : Kind.Int, value };
        addCall(
          frame,
          dst ?? addSlot(frame, 'out'),
          ...(sink === 'bounded' ? [sizeArg(24)] : []),
          format,
          arg,
        );
      },
    ),
  ];
}

function anyArg(test: (operand: Operand) => boolean): (frame: Frame) => boolean {
  return ({ calls: [{ args, count }] }) => {
    for (let i = 0; i < count; i++) if (test(args[i])) return true;
    return false;
  };
}

const printClasses = (formatAt: number): Classes => ({
  ...byText(formatAt, {
    '* argument': /%[^%a-z]*\*/i,
    precision: /%[^%a-z]*\./i,
    positional: /%\d+\$/,
    'several conversions': /%[^%].*%[^%]/s,
    'field of 3 digits or more': /%[^%a-z]*\d{3}/i,
    'position of two digits': /%\d\d\$/,
    '%n': /%[\d$]*[hljzt]*n/,
  }),
  '64-bit integer': anyArg(({ kind }) => kind === Kind.Long),
  'infinity or NaN': anyArg(({ kind, value }) => kind === Kind.Double && !Number.isFinite(value)),
  'negative zero': anyArg(({ kind, value }) => kind === Kind.Double && Object.is(value, -0)),
  'arguments on the stack': ({ calls }) => calls[0].count > 14,
});

export const printCases = (sink: Sink): Cases => ({
  write: (draw) => generate(sink, draw),
  neighbours: 3,
  vary: (draw) => vary(sink, draw),
  scope: () => printScope(sink),
  boundaries: printClasses(formatPosition(sink)),
});
