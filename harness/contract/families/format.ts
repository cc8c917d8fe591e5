import { bufferIndex, type Case, UNTOUCHED } from '../../case/case.js';
import { BlockKind, type Frame, Kind, type Operand } from '../../case/frame.js';
import { tooSmall } from '../check.js';
import { fitOutput } from '../fit.js';
import type { Draw } from '../ingredients/draw.js';
import { drawNear } from '../ingredients/lengths.js';
import { output, pointerSlot, size, string } from '../params.js';
import { analyse, fitCounts, narrow, resultLength } from '../printf/check.js';
import { writeFormat } from '../printf/generate.js';
import { shrinkRules } from '../printf/shrink.js';
import { returns } from '../returns.js';
import { scanRules } from '../scanf/rules.js';
import { printScope, scanScope } from '../scope.js';
import { contract, type Rules } from '../spec.js';
import { checkApart, eachCall, formatString } from '../variadic.js';
import { printClasses, scanClasses } from './boundaries.js';

/** Where the result goes. */
type Sink = 'bounded' | 'unbounded' | 'allocated';

const formatPosition = (sink: Sink): number => (sink === 'bounded' ? 2 : 1);

function firstCall(frame: Frame): Operand[] {
  return frame.args.slice(0, frame.calls[0].count);
}

function generate(sink: Sink, draw: Draw): void {
  const { frame, rng } = draw;
  frame.clear();
  const call = frame.addCall();
  const target = call.add();
  if (sink !== 'allocated') target.point(frame.addBlock('dst'));
  if (sink === 'bounded') call.add().set(Kind.Size, 0);
  const format = frame.addBlock('format');
  call.add().point(format);
  writeFormat(draw, call, format);
  if (sink === 'allocated') target.point(frame.addBlock('out', BlockKind.Slot));
  if (sink !== 'bounded') return;

  const args = firstCall(frame);
  const analysis = analyse(frame, args, 2);
  const length = typeof analysis === 'string' ? 0 : resultLength(frame, args, 2, analysis);
  const roll = rng.below(16);
  args[1].value =
    roll === 0
      ? rng.below(2)
      : roll < 3
        ? rng.below(length + 1)
        : roll < 7
          ? Math.max(0, drawNear(rng, length))
          : length + 1 + rng.below(24);
  if (args[1].value === 0 && rng.oneIn(2)) target.set(Kind.Null, 0);
  else if (rng.oneIn(8)) target.block.resize(args[1].value + 4, UNTOUCHED);
}

function fit(sink: Sink, frame: Frame, limit: number, tight: boolean): boolean {
  const args = firstCall(frame);
  fitCounts(args, formatPosition(sink), tight);
  if (sink !== 'unbounded') return true;
  const analysis = analyse(frame, args, 1);
  // Measuring takes memory in proportion to the result, so one that cannot fit is not measured.
  if (typeof analysis !== 'string' && analysis.bound > limit + 4096) return false;
  return (
    typeof analysis !== 'string' &&
    fitOutput(args[0], resultLength(frame, args, 1, analysis) + 1, limit, tight)
  );
}

function checkCall(sink: Sink, frame: Frame, args: Operand[]): string | undefined {
  const [target] = args;
  const analysis = analyse(frame, args, formatPosition(sink));
  if (typeof analysis === 'string') return analysis;
  if (sink === 'allocated')
    return frame.callCount > 1 ? 'a case of its own for each call, as each allocates' : undefined;
  if (sink === 'unbounded') {
    target.extent = resultLength(frame, args, 1, analysis) + 1;
    if (target.extent > target.size) return tooSmall('write', target.extent, target);
  }
  return target.kind === Kind.Null ? undefined : checkApart([target], [...analysis.read, ...analysis.counts]);
}

/** Among the variadic arguments, only those of `%n` are written, and they start out as filler. */
function isWritten(subject: Case, position: number): boolean {
  const bytes = subject.buffers[bufferIndex(subject, subject.calls[0][position])]?.bytes;
  return position === 0 || (bytes?.length > 0 && bytes.every((byte) => byte === UNTOUCHED));
}

function printRules(sink: Sink): Rules {
  const sizeAt = sink === 'bounded' ? 1 : undefined;
  return {
    variadic: true,
    alignment: 8,
    oneResult: true,
    sizeAt,
    stores: sink === 'allocated' ? { slot: 'out' } : undefined,
    generate: (draw) => generate(sink, draw),
    fit: (frame, limit, tight) => fit(sink, frame, limit, tight),
    check: (frame) => eachCall(frame, (args) => checkCall(sink, frame, args)),
    written: isWritten,
    narrow: (args) => narrow(args, formatPosition(sink)),
    scope: () => printScope(sink),
    boundaries: printClasses(formatPosition(sink)),
    ...shrinkRules(formatPosition(sink), sizeAt),
  };
}

export const formats = {
  snprintf: contract({
    params: { dst: output({ nullable: true }), size: size(), format: formatString },
    returns: returns.int,
    writes: { dst: ({ size }) => size },
    rules: printRules('bounded'),
  }),
  sprintf: contract({
    params: { dst: output(), format: formatString },
    returns: returns.int,
    rules: printRules('unbounded'),
  }),
  asprintf: contract({
    params: { out: pointerSlot(), format: formatString },
    returns: returns.int,
    rules: printRules('allocated'),
  }),
  sscanf: contract({
    params: { s: string(), format: formatString },
    returns: returns.int,
    rules: { ...scanRules, scope: scanScope, boundaries: scanClasses() },
  }),
};
