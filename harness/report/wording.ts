// The sentences for failures. No logic reads them, so any of them can be reworded without changing a verdict.
import { count, grouped, hex } from '../base/text.js';
import { bufferIndex, type Case, isAllocated, type Pointer } from '../case/case.js';
import type { ConditionName, Conditions } from '../case/conditions.js';
import { errnoName } from '../case/errno.js';
import { isFiller, showField } from '../case/fields.js';
import { placeText, showFloat, showValue } from '../case/literals.js';
import { type Failure, isInvalid, isState, type Violation, type Stray, type Value } from '../case/outcome.js';
import type { Divergence } from '../compare/divergence.js';
import type { Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import type { Words } from '../contract/resource.js';
import { ReturnKind } from '../contract/returns.js';
import { GIVEN_RESOURCES } from '../families/given.js';

export const OMISSIONS: Readonly<Record<string, string>> = {
  errno: 'errno',
  endPointer: 'the end pointer',
  ...Object.fromEntries(GIVEN_RESOURCES.map(({ given: { omission } }) => [omission.id, omission.text])),
};

const ORDINALS = ['first', 'second', 'third', 'fourth'];

const CONDITIONS: Readonly<Record<ConditionName, (value: number) => string>> = {
  errno: (value) => `errno is ${errnoName(value)} on entry`,
  nan: () => 'a NaN has its sign bit set',
  oom: (value) =>
    value <= ORDINALS.length ? `the ${ORDINALS[value - 1]} malloc fails` : `malloc fails at call ${value}`,
  leaks: () => 'live blocks are counted',
  high: () => 'addresses are 2^31 or more',
  growth: () => 'the operands are a pattern, which is repeated to larger sizes',
};

/** Completes "only when ...". */
export const conditionText = (name: ConditionName, conditions: Conditions): string =>
  CONDITIONS[name](conditions[name] ?? 0);

const INVALID: Words = {
  undefined: 'undefined',
  null: "JavaScript's null",
  object: 'an object',
  function: 'a function',
  promise: 'a promise',
  'foreign pointer': 'a pointer into none of its arguments',
  'dead block': 'a pointer that is not a live block from malloc',
  'capacity too small': 'a capacity that is too small for the line',
  'capacity too large': 'a capacity that is larger than the block',
};

/** `words` are those of the contract, for what its family finds invalid. */
export function valueText(value: Value, words: Words = {}): string {
  if (isState(value)) return JSON.stringify(value.state);
  if (!isInvalid(value)) return showValue(value);
  const { invalid, text } = value;
  return (
    INVALID[invalid] ?? words[invalid] ?? `the ${invalid === 'low address' ? 'address' : invalid} ${text}`
  );
}

const FAILURES: Readonly<Record<Failure['id'], (detail: Failure['detail']) => string>> = {
  thrown: (value) => `throws ${value}`,
  'thrown late': (value) => `throws ${value}, after the call has returned`,
  'not run': () => 'was not run',
  'does not return': (seconds) => `does not return${seconds === undefined ? '' : ` within ${seconds} s`}`,
  'memory cap': (megabytes) => `uses more than ${megabytes} MB of memory`,
  signal: (name) => `is killed by ${name}`,
  exit: (code) => `ends its process with exit code ${code}`,
  'gives no answer': () => 'gives no answer',
  'bad free': () => 'frees a pointer that is not a live block from malloc',
  'freed line': () => 'leaves a freed block as the line, which its caller will free',
  'short block': (size) =>
    `returns a block of ${count(Number(size), 'byte')}, which is too small for its result`,
  overrun: (place) => `reads or writes ${place}, past the end of the buffer`,
  'no answer': (reason) => `declines a case that it got right before (${reason})`,
  'not exported': (near) => `no longer exports it${near === undefined ? '' : `. Did you mean ${near}?`}`,
  'not callable': (reason) => `can no longer be called for it: ${reason}`,
  'goes without': (result) => `now goes without ${OMISSIONS[String(result)] ?? result}`,
};

/** Completes "the port ...", or the same of a project's own C. */
export const failureText = ({ id, detail }: Failure): string => FAILURES[id](detail);

/** Completes "the port ...". */
export function violationText({ kind, id, details = {} }: Violation, words: Words): string {
  const inTurn = (numbers: unknown): string => (numbers as number[]).map(grouped).join(', then ');
  if (kind === 'growth')
    return `takes ${inTurn(details.steps)} steps as n is ${inTurn(details.sizes)}, where glibc's work is ${details.bound}`;
  if (id === 'leaks')
    return `leaks ${count(Number(details.blocks), 'block')} of ${count(Number(details.bytes), 'byte')}, which nothing points to`;
  return words[id].replace(/\{(\w+)\}/g, (_, name: string) => String(details[name]));
}

const byteText = (byte: number): string => `0x${hex(byte)}`;

/** Completes "the port ...". */
export function strayText({ at, byte }: Stray): string {
  const where =
    at.name === 'mem'
      ? 'outside every buffer'
      : at.offset < 0
        ? 'before the buffer'
        : 'past the end of the buffer';
  return `writes ${byteText(byte)} to ${placeText(at)}, ${where}`;
}

function resultText(
  { returns }: Contract,
  { expected, actual }: Verdict,
  { part, call, symptom }: Divergence & { part: 'returns' | 'stored' },
  oracle: string,
): string {
  const [wanted, got] = [expected[part][call], actual[part][call]];
  if (symptom === 'too small' && isAllocated(wanted) && isAllocated(got))
    return `allocates ${count(got.allocated.length, 'byte')}, where the result needs ${wanted.allocated.length}`;
  // A port that returns a double where C has a float shows all its digits.
  const shown = (value: Value): string =>
    returns.kind === ReturnKind.Float && typeof value === 'number' && Math.fround(value) === value
      ? showFloat(value)
      : valueText(value);
  const verb = part === 'stored' ? 'stores' : 'returns';
  return `${verb} ${shown(got)}, where ${oracle} ${verb} ${shown(wanted)}`;
}

/** A slot that lies in a struct goes by the name of its field. */
function slotName(contract: Contract, subject: Case, slot: number): string {
  const { name, struct } = subject.slots[slot];
  const view =
    struct && contract.views(subject).find(({ buffer }) => buffer === bufferIndex(subject, struct));
  const path = view?.fields.find(({ offset }) => view.offset + offset === struct?.offset)?.path;
  return path === undefined ? name : struct?.name + path;
}

function memoryText(
  { subject, expected, actual }: Verdict,
  { buffer, isRoom, field, at }: Divergence & { part: 'buffers' },
  oracle: string,
): string {
  const { name, bytes } = subject.buffers[buffer];
  const { offset } = at as Pointer;
  const [before, right, wrong] = [bytes, expected.buffers[buffer], actual.buffers[buffer]].map((own) =>
    field ? showField(own, 0, field) : byteText(own[offset]),
  );
  const [place, verb, into] = field
    ? [name + field.path, 'stores', 'in']
    : [placeText({ name, offset }), 'writes', 'to'];
  const left = (field ? isFiller(bytes, 0, field) : isRoom) ? 'unwritten' : `at ${before}`;
  if (right === before)
    return `${verb} ${wrong} ${into} ${place}, which ${oracle} leaves ${field ? left : 'unchanged'}`;
  const did = wrong === before ? `leaves ${place} ${left}` : `${verb} ${wrong} ${into} ${place}`;
  return `${did}, where ${oracle} ${verb} ${right}`;
}

/** What the side at fault does. */
function faultText(contract: Contract, verdict: Verdict, divergence: Divergence, oracle: string): string {
  const { subject, expected, actual } = verdict;
  const { at } = divergence;
  const leaves = (name: string, got: unknown, wanted: unknown): string =>
    `leaves ${name} at ${got}, where ${oracle} leaves it at ${wanted}`;
  switch (divergence.part) {
    case 'failure':
      return failureText(divergence.failure);
    case 'returns':
    case 'stored':
      return resultText(contract.callee(subject, divergence.call), verdict, divergence, oracle);
    case 'slots': {
      const { slot } = divergence;
      const [got, wanted] = [actual.slots[slot], expected.slots[slot]].map((value) =>
        isState(value)
          ? contract.givenNamed(subject.slots[slot].kind)?.show(value)
          : valueText(value, contract.words),
      );
      return leaves(slotName(contract, subject, slot), got, wanted);
    }
    case 'buffers':
      return memoryText(verdict, divergence, oracle);
    case 'stray':
      return strayText((divergence.ofOracle ? expected : actual).stray as Stray);
    case 'errno':
      return leaves('errno', errnoName(actual.errno), errnoName(expected.errno));
    case 'violation':
      return violationText(actual.violation as Violation, contract.words);
    case 'forbidden write': {
      const byte = expected.buffers[bufferIndex(subject, at)][(at as Pointer).offset];
      return `writes ${byteText(byte)} to ${placeText(at as Pointer)}, which its contract does not let it write`;
    }
    case 'foreign result':
      return `returns ${valueText(expected.returns.find(isInvalid))}`;
    case 'unterminated field':
      return `leaves a field of ${divergence.name} pointing at no terminated string`;
    case 'read before':
      return `gives a result that depends on bytes before the pointer into ${divergence.name}`;
  }
}

/** The clause for a verdict that has a divergence. `oracle` and `port` are what to call the two sides. */
export function divergenceText(
  contract: Contract,
  verdict: Verdict,
  oracle: string,
  port = 'the port',
): string {
  const divergence = verdict.divergence as Divergence;
  const { calls, functions } = verdict.subject;
  const inCall =
    'call' in divergence && divergence.call !== undefined && calls.length > 1
      ? `in call ${divergence.call + 1} ${functions ? `(${functions[divergence.call]}) ` : ''}`
      : '';
  return `${inCall}${divergence.ofOracle ? oracle : port} ${faultText(contract, verdict, divergence, oracle)}`;
}
