import { firstDifference, partOf } from '../base/bytes.js';
import { count, hex } from '../base/text.js';
import { bufferIndex, type Case, isAllocated, isPointer, type Pointer, UNTOUCHED } from '../case/case.js';
import { errnoName } from '../case/errno.js';
import { isFiller, showField } from '../case/fields.js';
import { showFloat, showValue } from '../case/literals.js';
import {
  type Failure,
  isInvalid,
  isStreamState,
  type Outcome,
  type Stray,
  type Value,
} from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind, type Returns } from '../contract/returns.js';
import type { Divergence } from './divergence.js';
import { closeRegion, isEqualElement, sameResult, sameValue } from './tolerances.js';

const byteText = (byte: number): string => `0x${hex(byte)}`;
export const placeText = ({ name, offset }: Pointer): string => `${name}[${offset}]`;

/** A message without the parts that vary from case to case. */
function gist(message: string): string {
  return message
    .replace(/(["'`/]).*\1/g, '_')
    .replace(/-?\b(0x[\da-f]+|\d+(\.\d+)?)n?\b/gi, 'N')
    .replace(/\bN byte\b/g, 'N bytes')
    .trim()
    .slice(0, 90);
}

export function failureDivergence({ kind, message }: Failure): Divergence {
  return {
    kind,
    symptom: kind === 'hang' ? 'does not return' : kind === 'declined' ? 'no answer' : gist(message),
    describe: () => `the port ${message}`,
  };
}

/** In which way one value misses another. */
function direction(expected: Value, actual: Value): string {
  if (expected === null || actual === null) return actual === null ? 'NULL' : 'not NULL';
  if (isPointer(expected) && isPointer(actual)) {
    return expected.name !== actual.name
      ? 'elsewhere'
      : actual.offset < expected.offset
        ? 'too early'
        : 'too late';
  }
  if (isStreamState(expected) && isStreamState(actual))
    return expected.position === actual.position ? 'end-of-file flag' : 'position';
  if (typeof expected === 'bigint' && typeof actual === 'bigint')
    return actual < expected ? 'too low' : 'too high';
  return 'wrong';
}

function returnSymptom({ promise, kind }: Returns, expected: Value, actual: Value): string {
  if (promise === 'truth') return actual === 0n ? 'false' : 'true';
  if (promise === 'sign') return actual === 0n ? 'equal' : expected === 0n ? 'unequal' : 'opposite order';
  // A signed result and its negation miss in opposite directions for one reason.
  return kind === ReturnKind.Long ? 'wrong' : direction(expected, actual);
}

function allocationDivergence(verb: string, expected: Value, actual: Value, inCall: string): Divergence {
  const describe = (oracle: string): string =>
    `${inCall}the port ${verb} ${showValue(actual)}, where ${oracle} ${verb} ${showValue(expected)}`;
  if (isInvalid(actual)) return { kind: 'allocation', symptom: actual.invalid, describe };
  if (!isAllocated(expected) || !isAllocated(actual))
    return { kind: 'allocation', symptom: direction(expected, actual), describe };
  const [needed, has] = [expected.allocated.length, actual.allocated.length];
  const at = { name: 'block', offset: firstDifference(expected.allocated, actual.allocated) };
  if (at.offset !== has || has >= needed) return { kind: 'allocation', symptom: 'contents', describe, at };
  return {
    kind: 'allocation',
    symptom: 'too small',
    describe: () => `${inCall}the port allocates ${count(has, 'byte')}, where the result needs ${needed}`,
    at,
  };
}

function compareCall(
  contract: Contract,
  subject: Case,
  expected: Outcome,
  actual: Outcome,
  call: number,
): Divergence | undefined {
  const { returns, name } = contract.callee(subject, call);
  const inCall =
    expected.returns.length > 1 ? `in call ${call + 1} ${subject.functions ? `(${name}) ` : ''}` : '';
  const wanted = expected.returns[call];
  const got = actual.returns[call];
  if (sameResult(returns, wanted, got)) {
    const stored = expected.stored[call];
    if (stored === undefined || sameValue(stored, actual.stored[call])) return undefined;
    return allocationDivergence('stores', stored, actual.stored[call], inCall);
  }
  const region = isPointer(got) ? contract.openRegions(subject, expected).at(call) : undefined;
  if (region && isEqualElement(region, subject.buffers[region.buffer].bytes, wanted, got)) return undefined;
  if (returns.kind === ReturnKind.Allocated && !(isInvalid(got) && !got.invalid.startsWith('a pointer'))) {
    return allocationDivergence('returns', wanted, got, inCall);
  }
  // A port that returns a double where C has a float shows all its digits.
  const shown = (value: Value): string =>
    returns.kind === ReturnKind.Float && typeof value === 'number' && Math.fround(value) === value
      ? showFloat(value)
      : showValue(value);
  const describe = (oracle: string): string =>
    `${inCall}the port returns ${shown(got)}, where ${oracle} returns ${shown(wanted)}`;
  if (isInvalid(got)) return { kind: 'return-type', symptom: got.invalid.split(' ', 2).join(' '), describe };
  return { kind: 'return', symptom: returnSymptom(returns, wanted, got), describe };
}

function compareSlots(
  contract: Contract,
  subject: Case,
  expected: Outcome,
  actual: Outcome,
): Divergence | undefined {
  const index = expected.slots.findIndex(
    (value, i) => value !== undefined && !sameValue(value, actual.slots[i]),
  );
  if (index < 0) return undefined;
  const [wanted, got] = [expected.slots[index], actual.slots[index]];
  const { host } = subject.slots[index];
  const view = host && contract.views(subject).find(({ buffer }) => buffer === bufferIndex(subject, host));
  const path = view?.fields.find(({ offset }) => view.offset + offset === host?.offset)?.path;
  const name = path === undefined ? subject.slots[index].name : host?.name + path;
  return {
    kind: 'pointer',
    symptom: direction(wanted, got),
    describe: (oracle) =>
      `the port leaves ${name} at ${showValue(got)}, where ${oracle} leaves it at ${showValue(wanted)}`,
  };
}

/** Only in a destination's `room` does "as before" mean "not written", and not "written with the same byte". */
function byteDivergence(at: Pointer, room: boolean, before: number, wanted: number, got: number): Divergence {
  const place = placeText(at);
  const describe = (oracle: string): string => {
    const left = room ? 'unwritten' : `at ${byteText(got)}`;
    if (got === before) return `the port leaves ${place} ${left}, where ${oracle} writes ${byteText(wanted)}`;
    if (wanted === before)
      return `the port writes ${byteText(got)} to ${place}, which ${oracle} leaves unchanged`;
    return `the port writes ${byteText(got)} to ${place}, where ${oracle} writes ${byteText(wanted)}`;
  };
  const symptom = !room
    ? 'wrong byte'
    : got === before
      ? 'unwritten'
      : wanted === before
        ? 'extra write'
        : 'wrong byte';
  return { kind: 'memory', symptom, describe, at };
}

/** Where a byte lies in a typed value: the same in its type. Each field of a struct has a symptom of its own. */
function fieldDivergence(
  contract: Contract,
  subject: Case,
  buffer: number,
  byte: number,
  wanted: Uint8Array,
  got: Uint8Array,
): Partial<Divergence> | undefined {
  const { name, bytes } = subject.buffers[buffer];
  for (const { offset: start, fields } of contract.views(subject).filter((view) => view.buffer === buffer)) {
    const field = fields.find(({ offset, size }) => byte >= start + offset && byte < start + offset + size);
    if (!field || start > 0) continue;
    const [before, right, wrong] = [bytes, wanted, got].map((own) => showField(own, start, field));
    const [place, blank] = [name + field.path, isFiller(bytes, start, field)];
    const describe = (oracle: string): string => {
      if (wrong === before && right !== before)
        return `the port leaves ${place} ${blank ? 'unwritten' : `at ${before}`}, where ${oracle} stores ${right}`;
      if (right === before)
        return `the port stores ${wrong} in ${place}, which ${oracle} leaves ${blank ? 'unwritten' : `at ${before}`}`;
      return `the port stores ${wrong} in ${place}, where ${oracle} stores ${right}`;
    };
    return contract.variadic
      ? { describe }
      : { describe, symptom: `wrong ${place.replace(/\[\d+\]/g, '[]')}` };
  }
  return undefined;
}

function compareBuffers(
  contract: Contract,
  subject: Case,
  expected: Outcome,
  actual: Outcome,
): Divergence | undefined {
  for (const [index, { name, bytes }] of subject.buffers.entries()) {
    const wanted = expected.buffers[index];
    let got = actual.buffers[index];
    if (firstDifference(wanted, got) < 0) continue;
    for (const region of contract.openRegions(subject, expected)) {
      if (region.buffer === index) got = closeRegion(region, wanted, got);
    }
    const offset = firstDifference(wanted, got);
    if (offset < 0) continue;
    const typed = fieldDivergence(contract, subject, index, offset, wanted, got);
    const room =
      !contract.overlap &&
      bytes[offset] === UNTOUCHED &&
      firstDifference(partOf(bytes, offset, bytes.length - 1), partOf(bytes, offset + 1)) < 0;
    return Object.assign(
      byteDivergence({ name, offset }, room, bytes[offset], wanted[offset], got[offset]),
      typed,
    );
  }
  return undefined;
}

export function strayText({ at, byte }: Stray): string {
  const where =
    at.name === 'mem'
      ? 'outside every buffer'
      : at.offset < 0
        ? 'before the buffer'
        : 'past the end of the buffer';
  return `writes ${byteText(byte)} to ${placeText(at)}, ${where}`;
}

function compareStray({ stray }: Outcome): Divergence | undefined {
  if (!stray) return undefined;
  return {
    kind: 'memory',
    symptom: stray.at.name === 'mem' ? 'stray write' : 'extra write',
    describe: () => `the port ${strayText(stray)}`,
    at: stray.at,
    isStray: true,
  };
}

function compareErrno({ conditions }: Case, expected: Outcome, actual: Outcome): Divergence | undefined {
  if (expected.errno === actual.errno) return undefined;
  const [wanted, got] = [errnoName(expected.errno), errnoName(actual.errno)];
  return {
    kind: 'errno',
    symptom: [actual, expected]
      .map(({ errno }) => (errno === conditions?.errno ? 'the stale value' : errnoName(errno)))
      .join(' for '),
    describe: (oracle) => `the port leaves errno at ${got}, where ${oracle} leaves it at ${wanted}`,
  };
}

/** The first way in which the port's outcome differs from the expected one, if there is one. */
export function compare(
  contract: Contract,
  subject: Case,
  expected: Outcome,
  actual: Outcome,
): Divergence | undefined {
  if (actual.failure) return failureDivergence(actual.failure);
  for (let call = 0; call < expected.returns.length; call++) {
    const divergence = compareCall(contract, subject, expected, actual, call);
    if (divergence) return divergence;
  }
  return (
    compareSlots(contract, subject, expected, actual) ??
    compareBuffers(contract, subject, expected, actual) ??
    compareStray(actual) ??
    compareErrno(subject, expected, actual) ??
    (actual.lapse && { ...actual.lapse, describe: () => `the port ${actual.lapse?.message}` })
  );
}
