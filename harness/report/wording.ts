// The sentences for failures. No logic reads them, so any of them can be reworded without changing a verdict.
import { count, grouped, hex } from '../base/text.js';
import { bufferIndex, type Case, isAllocated, type Pointer } from '../case/case.js';
import { errnoName } from '../case/errno.js';
import { isFiller, showField } from '../case/fields.js';
import { placeText, showFloat, showValue } from '../case/literals.js';
import {
  type Failure,
  type Invalid,
  isInvalid,
  type Violation,
  type Stray,
  type Value,
} from '../case/outcome.js';
import type { Divergence } from '../compare/divergence.js';
import type { Verdict } from '../compare/judge.js';
import { Contract } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';

export const OMISSIONS: Readonly<Record<string, string>> = {
  errno: 'errno',
  endPointer: 'the end pointer',
  streamState: "the stream's position",
};

const INVALID: Partial<Record<Invalid['invalid'], string>> = {
  undefined: 'undefined',
  null: "JavaScript's null",
  object: 'an object',
  function: 'a function',
  promise: 'a promise',
  'foreign pointer': 'a pointer into none of its arguments',
  'dead block': 'a pointer that is not a live block from malloc',
  'capacity too small': 'a capacity that is too small for the line',
  'capacity too large': 'a capacity that is larger than the block',
  'changed end': 'a changed end',
};

export function valueText(value: Value): string {
  if (!isInvalid(value)) return showValue(value);
  const { invalid, text } = value;
  return INVALID[invalid] ?? `the ${invalid === 'low address' ? 'address' : invalid} ${text}`;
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
export function violationText(violation: Violation): string {
  const inTurn = (numbers: readonly number[]): string => numbers.map(grouped).join(', then ');
  if (violation.kind === 'growth')
    return `takes ${inTurn(violation.steps)} steps as n is ${inTurn(violation.sizes)}, where glibc's work is ${violation.bound}`;
  if (violation.kind === 'heap')
    return `leaks ${count(violation.blocks, 'block')} of ${count(violation.bytes, 'byte')}, which nothing points to`;
  if (violation.id === 'no element') return 'passes the comparator a pointer to no element of the array';
  return `passes the comparator ${violation.id === 'key second' ? 'the key second' : 'no pointer to the key'}, where C has the key first`;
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
function deedText(contract: Contract, verdict: Verdict, divergence: Divergence, oracle: string): string {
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
      return leaves(
        slotName(contract, subject, slot),
        valueText(actual.slots[slot]),
        valueText(expected.slots[slot]),
      );
    }
    case 'buffers':
      return memoryText(verdict, divergence, oracle);
    case 'stray':
      return strayText((divergence.ofOracle ? expected : actual).stray as Stray);
    case 'errno':
      return leaves('errno', errnoName(actual.errno), errnoName(expected.errno));
    case 'violation':
      return violationText(actual.violation as Violation);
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
    'call' in divergence && calls.length > 1
      ? `in call ${divergence.call + 1} ${functions ? `(${functions[divergence.call]}) ` : ''}`
      : '';
  return `${inCall}${divergence.ofOracle ? oracle : port} ${deedText(contract, verdict, divergence, oracle)}`;
}
