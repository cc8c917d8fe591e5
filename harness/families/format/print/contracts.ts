import { type Frame, Kind, type Operand } from '../../../case/frame.js';
import { tooSmall } from '../../../contract/check.js';
import { contract } from '../../../contract/declare.js';
import { fitOutput } from '../../../contract/fit.js';
import { returns } from '../../../contract/returns.js';
import { CUT_SHORT, nested, setting } from '../../../contract/traits.js';
import { param, type Param, refined, type Region } from '../../../contract/type.js';
import { size } from '../../../contract/types/integers.js';
import { output } from '../../../contract/types/text.js';
import { eachCall } from '../../calls.js';
import { storingSlot } from '../../types.js';
import { checkApart, integerBytes, storedView } from '../variadic.js';
import { formatPosition, printCases, type Sink } from './cases.js';
import { analyse, fitCounts, narrow, resultLength } from './check.js';
import { printfTypes, WIDE_PORT } from './format.js';
import { isField, modelOf } from './model.js';
import { shrinking } from './shrink.js';
import { printedSymptoms } from './symptoms.js';
import { printTraits } from './traits.js';

function fit(sink: Sink, frame: Frame, limit: number, tight: boolean): boolean {
  const args = frame.calls[0].given;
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
  if (target.kind === Kind.Null) return undefined;
  return checkApart([target], analysis.read) ?? checkApart([target], analysis.counts);
}

function format(sink: Sink): Param {
  const formatAt = formatPosition(sink);
  return param(Kind.Pointer, {
    c: 'char',
    alignment: 8,
    structured: true,
    variadic: { areOutputs: false, typesFor: printfTypes },
    fit: (frame, limit, tight) => fit(sink, frame, limit, tight),
    check: (frame) => eachCall(frame, (args) => checkCall(sink, frame, args)),
    declines: ({ utf8 }, offers) =>
      utf8 && !offers(WIDE_PORT) ? `%lc or %ls, which only a port with ${WIDE_PORT} gets` : undefined,
    narrow: (args) => narrow(args, formatAt),
    ...shrinking(formatAt, sink === 'bounded' ? 1 : undefined),
    traits: (subject) => printTraits(subject, modelOf(subject, formatAt)),
    views: (subject) =>
      modelOf(subject, formatAt)
        .parts.filter(isField)
        .flatMap(({ conversion, length, value }) =>
          conversion === 'n' ? storedView(subject, value, conversion, integerBytes(length)) : [],
        ),
  });
}

const limit = refined(size(), {
  traits({ calls: [[dst, given]] }, { returns: [length] }) {
    const [room, needed] = [Number(given), Number(length)];
    return [
      needed >= room && CUT_SHORT,
      room === 0 && (dst === null ? 'size 0 > no destination' : 'size 0'),
      needed === room && room > 0 && nested(CUT_SHORT, setting('by one byte')),
    ];
  },
});

const text = (nullable: boolean): Param<Region> =>
  refined(output({ nullable }), { c: 'char', written: true });

export const printers = {
  snprintf: contract({
    params: { dst: text(true), size: limit, format: format('bounded') },
    returns: returns.int,
    writes: { dst: ({ size }) => size },
    cutShortBy: 'size',
    symptoms: printedSymptoms,
    cases: printCases('bounded'),
    outOfMemory: -1n,
  }),
  sprintf: contract({
    params: { dst: text(false), format: format('unbounded') },
    returns: returns.int,
    symptoms: printedSymptoms,
    cases: printCases('unbounded'),
    outOfMemory: -1n,
  }),
  asprintf: contract({
    params: { out: storingSlot, format: format('allocated') },
    returns: returns.int,
    stores: { slot: 'out' },
    symptoms: printedSymptoms,
    cases: printCases('allocated'),
  }),
};
