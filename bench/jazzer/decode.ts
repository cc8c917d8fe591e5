// Makes a case of a fuzzer's input: the stock harness reads its choices from the bytes, and a header can stretch it.
import type fc from 'fast-check';
import { spliced } from '../../harness/base/bytes.js';
import { bufferIndex, type Case, withArg, withBuffer } from '../../harness/case/case.js';
import { SIZE_MAX } from '../../harness/case/limits.js';
import type { Contract } from '../../harness/contract/contract.js';

const HEADER = 4;
const HUGE_COUNTS = [2n ** 31n, 2n ** 32n, 2n ** 53n - 1n, SIZE_MAX];

/** What an arbitrary asks of its random generator. A byte stands in the input as it is, so that Jazzer's hints apply. */
class Choices {
  private at = HEADER;

  constructor(private readonly data: Uint8Array) {}

  nextInt(min = -(2 ** 31), max = 2 ** 31 - 1): number {
    let value = 0;
    for (let reach = 1; reach <= max - min; reach *= 256) value += reach * (this.data[this.at++] ?? 0);
    return min + (value % (max - min + 1));
  }

  nextBigInt(min: bigint, max: bigint): bigint {
    let value = 0n;
    for (let reach = 1n; reach <= max - min; reach *= 256n) value += reach * BigInt(this.nextInt(0, 255));
    return min + (value % (max - min + 1n));
  }

  clone(): Choices {
    return Object.assign(new Choices(this.data), { at: this.at });
  }
}

/** With `extra` units in front: its first one over and over, or all but its last. */
function lengthened(bytes: Uint8Array, unit: number, extra: number, periodic: boolean): Uint8Array {
  const pattern = bytes.subarray(0, periodic ? Math.max(unit, bytes.length - unit) : unit);
  return pattern.length === 0 ? bytes : spliced(bytes, 0, 0, Buffer.alloc(unit * extra, pattern));
}

/** One header in 8 adds about 2^k units to some inputs and counts, up to 2^20 bytes, and one in 16 makes a count huge. */
function stretched(
  contract: Contract,
  given: Case,
  [mode = 0, size = 0, near = 0, which = 0]: Uint8Array,
): Case {
  const counts = contract.params.filter(({ isCount }) => isCount).map(({ position }) => position);
  if (mode >> 4 === 13 && counts.length > 0) return withArg(given, 0, counts[0], HUGE_COUNTS[size & 3]);
  if (mode >> 5 !== 7) return given;
  // The longest take milliseconds, and so are rarer.
  const exponent = size < 240 ? 4 + (size % 10) : 13 + (size & 7);
  const extra = Math.floor(Math.max(0, 2 ** exponent + (near % 16) - 8) / contract.unit);
  let subject = given;
  for (const [i, { position }] of contract.inputs.entries()) {
    const index = bufferIndex(subject, subject.calls[0][position]);
    if (index < 0 || which & (1 << i)) continue;
    const bytes = lengthened(subject.buffers[index].bytes, contract.unit, extra, (mode & 1) === 1);
    subject = withBuffer(subject, index, { bytes });
  }
  for (const [i, position] of counts.entries()) {
    const count = subject.calls[0][position] as bigint;
    if (!(which & (16 << i))) subject = withArg(subject, 0, position, count + BigInt(extra));
  }
  return subject;
}

export function decode(contract: Contract, arbitrary: fc.Arbitrary<Case>, data: Uint8Array): Case {
  return stretched(
    contract,
    arbitrary.generate(new Choices(data) as unknown as fc.Random, undefined).value,
    data,
  );
}
