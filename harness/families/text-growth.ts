// A short text stands for one of any length, in which its middle is repeated.
import { spliced } from '../base/bytes.js';
import { bufferIndex, type Case, withArg, withBuffer } from '../case/case.js';
import { quoteC } from '../case/literals.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { similar } from '../contract/ingredients/relations.js';
import type { Growth, Spec } from '../contract/spec.js';
import type { Signature, StageViews } from '../contract/type.js';

/** Texts of a and b that mostly share their middle, so that they nearly match everywhere. */
function write({ frame: { args }, rng }: Draw, contract: Signature): void {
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
  { inputs }: Signature,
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

function atSize(subject: Case, size: number, contract: Signature): Case {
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

function describe(subject: Case, contract: Signature): string[] {
  return contract.inputs.flatMap((input) => {
    const own = middleOf(contract, subject, input);
    if (!own) return [];
    const text = (start: number, end: number): string =>
      quoteC(subject.buffers[own.buffer].bytes.subarray(start, end).filter((_, i) => i % input.unit === 0));
    return `${input.name} is ${text(0, own.start)}, then ${text(own.start, own.end)} repeated to ${own.share === 1 ? 'n' : 'n/2'} units, then ${text(own.end, own.end + input.unit)}`;
  });
}

export const LINEAR: Growth = { bound: 'linear', write, atSize, describe };

/** The same contracts, of which glibc's work is in proportion to the operands. */
export function linear<Specs extends Readonly<Record<string, Spec>>>(specs: Specs): Specs {
  return Object.fromEntries(
    Object.entries(specs).map(([name, spec]) => [name, { ...spec, growth: LINEAR }]),
  ) as Specs;
}
