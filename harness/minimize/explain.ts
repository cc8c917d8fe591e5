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
import { alwaysFails, outcomesOf, type Sweep, sweepOf, FailureTest } from './explain/sweep.js';
import { failsWhile, listed } from './explain/wording.js';
import { isVeryLong } from './order.js';

export type { FailureTest };

const MAX_MEMBERS = 32;

const OTHER_VALUES: Readonly<Record<string, (bigint | number)[]>> = {
  bigint: [0n, 1n, -1n, 42n, -42n, 255n, 100000n, 2n ** 31n - 1n, -(2n ** 31n)],
  number: [0, 1, -1, 0.1, 0.5, 1234.5678, 1e-30, 1e30, Infinity],
};

/** The values of the sweep are indexes into `variations`. */
function sweepCases(variations: readonly Case[], stillFails: FailureTest): Sweep {
  return sweepOf(outcomesOf(upTo(variations.length - 1), (index) => stillFails(variations[index])));
}

const neverFails = ({ failing, passing }: Sweep): boolean => failing.length === 0 && passing.length > 0;

function explainConditions(contract: Contract, subject: Case, stillFails: FailureTest): string[] {
  const { conditions = {} } = subject;
  return namesIn(conditions)
    .filter((name) => stillFails(withCondition(subject, name, 0)) !== true)
    .flatMap(
      (name) =>
        CONDITIONS[name].describe?.(contract, subject) ?? `only when ${conditionText(name, conditions)}`,
    );
}

function explainCalls(subject: Case, stillFails: FailureTest): string[] {
  const { calls } = subject;
  if (calls.length === 1) return [];
  const fewer = calls.map((_, call) => withCalls(subject, (other) => other !== call));
  return neverFails(sweepCases(fewer, stillFails))
    ? [`this case needs its ${count(calls.length, 'call')}`]
    : [];
}

/** `changed` gives the case with another value. */
function explainValue(
  name: string,
  own: unknown,
  changed: (value: bigint | number) => Case,
  stillFails: FailureTest,
): string[] {
  const values = OTHER_VALUES[typeof own] ?? [];
  const sweep = sweepCases(values.map(changed), stillFails);
  if (alwaysFails(sweep)) return [`fails for any value of ${name}`];
  const examples = sweep.passing.slice(0, 4).map((index) => showValue(values[index]));
  return examples.length > 0 ? [`this case passes if ${name} is ${listed(examples, 'or')}`] : [];
}

/** The numbers that are no counts: variadic ones, doubles, and those too large to walk. */
function explainArguments(contract: Contract, subject: Case, stillFails: FailureTest): string[] {
  const { params } = contract.callee(subject, 0);
  return subject.calls[0].flatMap((arg, position) => {
    const param = params.at(position);
    if (param && (!param.scalar || isAmount(param, subject))) return [];
    return explainValue(
      param?.name ?? `argument ${position + 1}`,
      arg,
      (value) => withArg(subject, 0, position, value),
      stillFails,
    );
  });
}

/** Of a struct, only which members matter. */
function explainMembers(param: Parameter, subject: Case, stillFails: FailureTest): string[] {
  const values = valuesOf(param, subject).slice(0, MAX_MEMBERS);
  const lines = values.map(([member, own]) =>
    explainValue(
      param.name + member.path,
      own,
      (value) => withMembers(param, subject, [[member, value]]),
      stillFails,
    ),
  );
  if (values.length === 1) return lines[0];
  const needed = values
    .filter((_, i) => lines[i].at(0)?.includes('passes'))
    .map(([{ path }]) => param.name + path);
  return needed.length > 0 ? [`this case depends on ${listed(needed, 'and')}`] : [];
}

function explainEndOfMemory(subject: Case, stillFails: FailureTest): string[] {
  const buffer = subject.buffers.findIndex(({ atEnd }) => atEnd);
  if (buffer < 0) return [];
  const moved = upTo(ADDRESS_MODULUS - 1).map((align) =>
    withBuffer(subject, buffer, { align, atEnd: false }),
  );
  return neverFails(sweepCases(moved, stillFails))
    ? [
        failsWhile(
          `${subject.buffers[buffer].name} ends on the last byte of memory: look for an access past its end`,
        ),
      ]
    : [];
}

/** Varies a minimized case, and says what its failure depends on. docs/search.md tells how to read each kind of line. */
export function explain(contract: Contract, subject: Case, stillFails: FailureTest): string[] {
  const conditions = explainConditions(contract, subject, stillFails);
  // Each variation of a pattern would take as long as the finding.
  if (subject.conditions?.growth) return conditions;
  const { amounts, addresses } = explainNumbers(contract, subject, stillFails);
  if (isVeryLong(subject, contract.unit)) return [...conditions, ...amounts];
  return [
    ...conditions,
    ...explainCalls(subject, stillFails),
    ...amounts,
    ...explainBytes(contract, subject, stillFails),
    ...explainArguments(contract, subject, stillFails),
    ...(subject.functions ? [] : contract.typed).flatMap((param) =>
      explainMembers(param, subject, stillFails),
    ),
    ...explainEndOfMemory(subject, stillFails),
    ...addresses,
  ];
}
