import { type Case, withArg, withCalls } from '../case/case.js';
import { namesIn, withCondition } from '../case/conditions.js';
import type { Frame } from '../case/frame.js';
import type { Contract } from '../contract/contract.js';
import { upTo } from '../contract/scope.js';
import type { Parameter } from '../contract/type.js';
import { valuesOf, withMembers } from '../contract/types/pointers.js';
import { realign } from '../generate/edits.js';
import { explainBytes } from './explain/bytes.js';
import type { Argument, Fact } from './explain/facts.js';
import { explainNumbers, hasSteps } from './explain/numbers.js';
import { alwaysFails, type Explaining, type FailureTest, sweepOf } from './explain/sweep.js';
import { isVeryLong } from './order.js';

const MAX_MEMBERS = 32;

const OTHER_VALUES: Readonly<Record<string, (bigint | number)[]>> = {
  bigint: [0n, 1n, -1n, 42n, -42n, 255n, 100000n, 2n ** 31n - 1n, -(2n ** 31n)],
  number: [0, 1, -1, 0.1, 0.5, 1234.5678, 1e-30, 1e30, Infinity],
};

/** Whether some of these variations pass and none fails. */
function neverFail({ stillFails }: Explaining, variations: readonly Case[]): boolean {
  const outcomes = variations.map((varied) => stillFails(varied));
  return outcomes.includes(false) && !outcomes.includes(true);
}

function explainCalls(job: Explaining): Fact[] {
  const { subject } = job;
  const fewer = subject.calls.map((_, call) => withCalls(subject, (other) => other !== call));
  return fewer.length > 1 && neverFail(job, fewer) ? [{ kind: 'needs every call' }] : [];
}

function explainEndOfMemory(job: Explaining): Fact[] {
  const { subject } = job;
  const buffer = subject.buffers.findIndex(({ atEnd }) => atEnd);
  const moved = buffer < 0 ? [] : upTo(63).map((align) => realign(subject, buffer, align));
  return neverFail(job, moved) ? [{ kind: 'needs end of memory', name: subject.buffers[buffer].name }] : [];
}

/** Tries a few values of the same type as `own`. `set` gives the case with one of them. */
function explainValue(
  job: Explaining,
  argument: Argument,
  own: unknown,
  set: (value: bigint | number) => Case,
): Fact[] {
  const others = OTHER_VALUES[typeof own] ?? [];
  const sweep = sweepOf(job, { values: [...others.keys()], set: (_, index) => set(others[index]) });
  if (alwaysFails(sweep)) return [{ kind: 'any value', argument }];
  const values = sweep.passing.map((index) => others[index]);
  return values.length > 0 ? [{ kind: 'passes with', argument, values }] : [];
}

/** The numbers that cannot be varied in steps of one: variadic ones, doubles and very large integers. */
function explainArguments(job: Explaining): Fact[] {
  const { contract, subject } = job;
  return subject.calls[0].flatMap((arg, position) => {
    const param = contract.callee(subject, 0).params.at(position);
    if (param && (!param.scalar || hasSteps(param, subject))) return [];
    return explainValue(job, param?.name ?? position, arg, (value) => withArg(subject, 0, position, value));
  });
}

/** Of a struct with several members, it says only which of them matter. */
function explainMembers(job: Explaining, param: Parameter): Fact[] {
  const members = valuesOf(param, job.subject).slice(0, MAX_MEMBERS);
  const facts = members.flatMap(([member, own]) =>
    explainValue(job, param.name + member.path, own, (value) =>
      withMembers(param, job.subject, [[member, value]]),
    ),
  );
  if (members.length === 1) return facts;
  const names = facts.flatMap((fact) => (fact.kind === 'passes with' ? String(fact.argument) : []));
  return names.length > 0 ? [{ kind: 'needs members', names }] : [];
}

/** Varies a minimized case, and returns what its failure depends on, in the order in which a reader should see it. */
export function explain(contract: Contract, frame: Frame, subject: Case, stillFails: FailureTest): Fact[] {
  const job = { contract, frame, subject, stillFails };
  const conditions = namesIn(subject.conditions)
    .filter((condition) => stillFails(withCondition(subject, condition, 0)) !== true)
    .map((condition): Fact => ({
      kind: condition === 'growth' ? 'repeated pattern' : 'needs condition',
      condition,
    }));
  // Each variation of a repeated pattern would take as long as the finding.
  if (subject.conditions?.growth) return conditions;
  const { numbers, addresses } = explainNumbers(job);
  if (isVeryLong(subject, contract.unit)) return [...conditions, ...numbers];
  return [
    ...conditions,
    ...explainCalls(job),
    ...numbers,
    ...explainBytes(job),
    ...explainArguments(job),
    ...(subject.functions ? [] : contract.typed).flatMap((param) => explainMembers(job, param)),
    ...explainEndOfMemory(job),
    ...addresses,
  ];
}
