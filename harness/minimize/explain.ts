import { count } from '../base/text.js';
import { type Arg, type Case, withArg, withBuffer } from '../case/case.js';
import { showValue } from '../case/literals.js';
import type { Contract } from '../contract/contract.js';
import { upTo } from '../contract/scope.js';
import { explainBytes } from './explain/bytes.js';
import { explainNumbers } from './explain/numbers.js';
import { ADDRESS_MODULUS } from './explain/quantities.js';
import { alwaysFails, outcomesOf, type Sweep, sweepOf, type Trial } from './explain/sweep.js';
import { failsWhile, listed } from './explain/wording.js';

export type { Trial };

const OTHER_VALUES: Readonly<Record<string, Arg[]>> = {
  bigint: [0n, 1n, -1n, 42n, -42n, 255n, 100000n, 2n ** 31n - 1n, -(2n ** 31n)],
  number: [0, 1, -1, 0.1, 0.5, 1234.5678, 1e-30, 1e30, Infinity],
};

/** The values of the sweep are indexes into `variations`. */
function sweepCases(variations: readonly Case[], trial: Trial): Sweep {
  return sweepOf(outcomesOf(upTo(variations.length - 1), (index) => trial(variations[index])));
}

const neverFails = ({ failing, passing }: Sweep): boolean => failing.length === 0 && passing.length > 0;

function explainCalls(subject: Case, trial: Trial): string[] {
  const { calls } = subject;
  if (calls.length === 1) return [];
  const fewer = calls.map((_, call) => ({ ...subject, calls: calls.toSpliced(call, 1) }));
  return neverFails(sweepCases(fewer, trial)) ? [`this case needs its ${count(calls.length, 'call')}`] : [];
}

function explainVariadic(subject: Case, position: number, trial: Trial): string[] {
  const values = OTHER_VALUES[typeof subject.calls[0][position]] ?? [];
  const sweep = sweepCases(
    values.map((value) => withArg(subject, 0, position, value)),
    trial,
  );
  if (alwaysFails(sweep)) return [`fails for any value of argument ${position + 1}`];
  const examples = sweep.passing.slice(0, 4).map((index) => showValue(values[index]));
  return examples.length > 0
    ? [`this case passes if argument ${position + 1} is ${listed(examples, 'or')}`]
    : [];
}

function explainEndOfMemory(subject: Case, trial: Trial): string[] {
  const buffer = subject.buffers.findIndex(({ atEnd }) => atEnd);
  if (buffer < 0) return [];
  const moved = upTo(ADDRESS_MODULUS - 1).map((align) =>
    withBuffer(subject, buffer, { align, atEnd: false }),
  );
  return neverFails(sweepCases(moved, trial))
    ? [
        failsWhile(
          `${subject.buffers[buffer].name} ends on the last byte of memory: look for an access past its end`,
        ),
      ]
    : [];
}

/** Varies a minimized case, and says what its failure depends on. docs/search.md tells how to read each kind of line. */
export function explain(contract: Contract, subject: Case, trial: Trial): string[] {
  const { amounts, addresses } = explainNumbers(contract, subject, trial);
  const variadic = upTo(subject.calls[0].length - 1, contract.params.length);
  return [
    ...explainCalls(subject, trial),
    ...amounts,
    ...explainBytes(contract, subject, trial),
    ...variadic.flatMap((position) => explainVariadic(subject, position, trial)),
    ...explainEndOfMemory(subject, trial),
    ...addresses,
  ];
}
