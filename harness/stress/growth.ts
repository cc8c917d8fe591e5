// A short case stands for the same pattern at several sizes. The port's steps must grow no faster than glibc's work.
import { spliced } from '../base/bytes.js';
import { bufferIndex, type Case, withArg, withBuffer } from '../case/case.js';
import { withCondition } from '../case/conditions.js';
import { loadCase, storeCase } from '../case/convert.js';
import { MAX_BUFFER_BYTES } from '../case/limits.js';
import { quoteC } from '../case/literals.js';
import type { Contract } from '../contract/contract.js';
import { fit } from '../contract/fit.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { similar } from '../contract/ingredients/relations.js';
import type { StageViews } from '../contract/type.js';
import { beginCall } from '../generate/random-case.js';
import type { Condition } from './condition.js';

const SIZES = [512, 1024, 2048];

/** By bound: each doubling must multiply the steps by more than `factor`, up to at least `floor` steps for each unit. */
const EXCESS = {
  logarithmic: { factor: 1.7, floor: 0.5 },
  linear: { factor: 3, floor: 32 },
  'n log n': { factor: 3, floor: 128 },
};

/** Texts of a and b that mostly share their middle, so that they nearly match everywhere. */
function writePattern({ frame, rng }: Draw, contract: Contract): void {
  const args = beginCall(contract, frame);
  const middle = rng.pick(['a', 'a', 'a', 'ab']);
  for (const { position, boundAt, unit } of contract.inputs) {
    const text = rng.pick('aab') + (rng.oneIn(4) ? rng.pick(['b', 'ba']) : middle) + rng.pick('ab');
    args[position].block.pushText(unit === 1 ? text : text.replace(/./g, '$&\0\0\0'));
    if (boundAt >= 0) args[boundAt].value = text.length;
  }
  for (const { position, isCount, isCharacter } of contract.params) {
    if (isCount) args[position].value ||= 4;
    if (isCharacter) args[position].value = rng.pick([0x61, 0x62, 0x63]);
  }
}

/** The units that are repeated: all of an input but its first and its last. An input that is looked for gets half the size. */
function middleOf(
  { inputs }: Contract,
  subject: Case,
  input: StageViews['generating'],
): { buffer: number; start: number; end: number; share: number } | undefined {
  const [args] = subject.calls;
  const { position, boundAt, isString, relation, unit } = input;
  const buffer = bufferIndex(subject, args[position]);
  const { bytes } = subject.buffers[buffer];
  let length = Math.min(Math.floor(bytes.length / unit), boundAt < 0 ? Infinity : Number(args[boundAt]));
  for (let i = length - 1; i >= 0 && isString; i--)
    if (bytes.subarray(i * unit, (i + 1) * unit).every((byte) => byte === 0)) length = i;
  return length < 3
    ? undefined
    : {
        buffer,
        start: unit,
        end: (length - 1) * unit,
        share: input === inputs[0] || relation === similar ? 1 : 0.5,
      };
}

function atSize(contract: Contract, subject: Case, size: number): Case {
  let grown = subject;
  const added = new Map<number, number>();
  for (const input of contract.inputs) {
    const own = middleOf(contract, subject, input);
    if (!own) continue;
    const { bytes } = subject.buffers[own.buffer];
    const middle = bytes.subarray(own.start, own.end);
    const times = Math.floor((size * own.share * input.unit) / middle.length);
    grown = withBuffer(grown, own.buffer, {
      bytes: spliced(bytes, own.end, own.end, Buffer.alloc(times * middle.length, middle)),
    });
    for (const key of [input.boundAt, -1])
      added.set(key, added.get(key) ?? (times * middle.length) / input.unit);
  }
  for (const { position, isCount } of contract.params) {
    const arg = subject.calls[0][position];
    const isFree = !contract.inputs.some(({ boundAt }) => boundAt === position);
    if (isCount && Number(arg) < 2 ** 31)
      grown = withArg(grown, 0, position, (arg as bigint) + BigInt(added.get(isFree ? -1 : position) ?? 0));
  }
  return grown;
}

export const growth: Condition = {
  suits: ({ growth: own, inputs }) => own !== undefined && inputs.length > 0,
  changes: 'all',
  draw(draw, contract, early) {
    if (!draw.rng.oneIn(early ? 128 : 4096)) return 0;
    if (contract.growth?.pattern) contract.growth.pattern.write(draw);
    else writePattern(draw, contract);
    return 1;
  },
  examine({ contract, executor: { frame } }, subject, meter) {
    if (!contract.growth || subject.calls.length > 1) return undefined;
    const { bound, pattern } = contract.growth;
    const { factor, floor } = EXCESS[bound];
    const plain = withCondition(subject, 'growth', 0);
    const steps: number[] = [];
    // The first run may fill tables.
    meter(plain);
    for (const size of SIZES) {
      loadCase(frame, pattern ? pattern.atSize(plain, size) : atSize(contract, plain, size), contract);
      const taken = fit(contract, frame, MAX_BUFFER_BYTES, false)
        ? meter(storeCase(frame, contract.name))
        : undefined;
      if (taken === undefined || taken <= factor * (steps.at(-1) ?? 0)) return undefined;
      steps.push(taken);
    }
    if (steps[steps.length - 1] < floor * SIZES[SIZES.length - 1]) return undefined;
    return { kind: 'growth', id: `worse than ${bound}`, details: { bound, sizes: SIZES, steps } };
  },
  describe(contract, subject) {
    if (contract.growth?.pattern) return [contract.growth.pattern.words];
    return contract.inputs.flatMap((input) => {
      const own = middleOf(contract, subject, input);
      if (!own) return [];
      const text = (start: number, end: number): string =>
        quoteC(subject.buffers[own.buffer].bytes.subarray(start, end).filter((_, i) => i % input.unit === 0));
      return `${input.name} is ${text(0, own.start)}, then ${text(own.start, own.end)} repeated to ${own.share === 1 ? 'n' : 'n/2'} units, then ${text(own.end, own.end + input.unit)}`;
    });
  },
};
