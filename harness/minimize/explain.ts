import { count } from '../base/text.js';
import { type Case, withArg, withBuffer, withCalls } from '../case/case.js';
import { conditionText, namesIn, withCondition } from '../case/conditions.js';
import { showValue } from '../case/literals.js';
import type { Contract } from '../contract/contract.js';
import { upTo } from '../contract/scope.js';
import type { Parameter } from '../contract/type.js';
import { valuesOf, withMembers } from '../contract/types/pointers.js';
import { CONDITIONS } from '../stress/stress.js';
import { explainBytes } from './explain/bytes.js';
import { explainNumbers } from './explain/numbers.js';
import { ADDRESS_MODULUS, isAmount } from './explain/quantities.js';
import { alwaysFails, outcomesOf, type Sweep, sweepOf, Trial } from './explain/sweep.js';
import { failsWhile, listed } from './explain/wording.js';
import { isGiant } from './order.js';

export type { Trial };

const MAX_MEMBERS = 32;

const OTHER_VALUES: Readonly<Record<string, (bigint | number)[]>> = {
  bigint: [0n, 1n, -1n, 42n, -42n, 255n, 100000n, 2n ** 31n - 1n, -(2n ** 31n)],
  number: [0, 1, -1, 0.1, 0.5, 1234.5678, 1e-30, 1e30, Infinity],
};

/** The values of the sweep are indexes into `variations`. */
function sweepCases(variations: readonly Case[], trial: Trial): Sweep {
  return sweepOf(outcomesOf(upTo(variations.length - 1), (index) => trial(variations[index])));
}

const neverFails = ({ failing, passing }: Sweep): boolean => failing.length === 0 && passing.length > 0;

function explainConditions(contract: Contract, subject: Case, trial: Trial): string[] {
  const { conditions = {} } = subject;
  return namesIn(conditions)
    .filter((name) => trial(withCondition(subject, name, 0)) !== true)
    .flatMap(
      (name) =>
        CONDITIONS[name].describe?.(contract, subject) ?? `only when ${conditionText(name, conditions)}`,
    );
}

function explainCalls(subject: Case, trial: Trial): string[] {
  const { calls } = subject;
  if (calls.length === 1) return [];
  const fewer = calls.map((_, call) => withCalls(subject, (other) => other !== call));
  return neverFails(sweepCases(fewer, trial)) ? [`this case needs its ${count(calls.length, 'call')}`] : [];
}

/** `changed` gives the case with another value. */
function explainValue(
  name: string,
  own: unknown,
  changed: (value: bigint | number) => Case,
  trial: Trial,
): string[] {
  const values = OTHER_VALUES[typeof own] ?? [];
  const sweep = sweepCases(values.map(changed), trial);
  if (alwaysFails(sweep)) return [`fails for any value of ${name}`];
  const examples = sweep.passing.slice(0, 4).map((index) => showValue(values[index]));
  return examples.length > 0 ? [`this case passes if ${name} is ${listed(examples, 'or')}`] : [];
}

/** The numbers that are no counts: variadic ones, doubles, and those too large to walk. */
function explainArguments(contract: Contract, subject: Case, trial: Trial): string[] {
  const { params } = contract.callee(subject, 0);
  return subject.calls[0].flatMap((arg, position) => {
    const param = params.at(position);
    if (param && (!param.scalar || isAmount(param, subject))) return [];
    return explainValue(
      param?.name ?? `argument ${position + 1}`,
      arg,
      (value) => withArg(subject, 0, position, value),
      trial,
    );
  });
}

/** Of a struct, only which members matter. */
function explainMembers(param: Parameter, subject: Case, trial: Trial): string[] {
  const values = valuesOf(param, subject).slice(0, MAX_MEMBERS);
  const lines = values.map(([member, own]) =>
    explainValue(
      param.name + member.path,
      own,
      (value) => withMembers(param, subject, [[member, value]]),
      trial,
    ),
  );
  if (values.length === 1) return lines[0];
  const needed = values
    .filter((_, i) => lines[i].at(0)?.includes('passes'))
    .map(([{ path }]) => param.name + path);
  return needed.length > 0 ? [`this case depends on ${listed(needed, 'and')}`] : [];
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
  const conditions = explainConditions(contract, subject, trial);
  // Each variation of a pattern would take as long as the finding.
  if (subject.conditions?.growth) return conditions;
  const { amounts, addresses } = explainNumbers(contract, subject, trial);
  if (isGiant(subject, contract.unit)) return [...conditions, ...amounts];
  return [
    ...conditions,
    ...explainCalls(subject, trial),
    ...amounts,
    ...explainBytes(contract, subject, trial),
    ...explainArguments(contract, subject, trial),
    ...(subject.functions ? [] : contract.typed).flatMap((param) => explainMembers(param, subject, trial)),
    ...explainEndOfMemory(subject, trial),
    ...addresses,
  ];
}
