import { firstDifference, partOf } from '../base/bytes.js';
import { type Case, isAllocated, isPointer, UNTOUCHED } from '../case/case.js';
import { errnoName } from '../case/errno.js';
import type { Field } from '../case/fields.js';
import { type Failure, isInvalid, isState, type Outcome, type Value } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind, type Returns } from '../contract/returns.js';
import type { Divergence } from './divergence.js';
import { closeRegion, sameResult, sameValue } from './tolerances.js';

/** A case, and what each side did with it. */
export interface Pair {
  readonly subject: Case;
  readonly expected: Outcome;
  readonly actual: Outcome;
}

/** An error's message may echo the case, so only its class counts. */
const classOf = (thrown: unknown): string => /^\w*Error\b/.exec(String(thrown))?.[0] ?? 'a value';

export function failureDivergence(failure: Failure): Divergence {
  const { kind, id, detail } = failure;
  const symptom = kind === 'throw' ? classOf(detail) : id === 'signal' ? String(detail) : id;
  return { part: 'failure', failure, kind, symptom };
}

/** In which way one value misses another. */
function direction(expected: Value, actual: Value): string {
  if (expected === null || actual === null) return actual === null ? 'NULL' : 'not NULL';
  if (isPointer(expected) && isPointer(actual)) {
    if (expected.name !== actual.name) return 'elsewhere';
    return actual.offset < expected.offset ? 'too early' : 'too late';
  }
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

function allocationDivergence(expected: Value, actual: Value): Pick<Divergence, 'kind' | 'symptom' | 'at'> {
  if (!isAllocated(expected) || !isAllocated(actual))
    return { kind: 'allocation', symptom: isInvalid(actual) ? actual.invalid : direction(expected, actual) };
  const at = { name: 'block', offset: firstDifference(expected.allocated, actual.allocated) };
  const isShort = at.offset === actual.allocated.length && at.offset < expected.allocated.length;
  return { kind: 'allocation', symptom: isShort ? 'too small' : 'contents', at };
}

function compareCall(contract: Contract, pair: Pair, call: number): Divergence | undefined {
  const { subject, expected, actual } = pair;
  const { returns, mayReturn } = contract.callee(subject, call);
  const wanted = expected.returns[call];
  const got = actual.returns[call];
  if (sameResult(returns, wanted, got)) {
    const stored = expected.stored[call];
    if (stored === undefined || sameValue(stored, actual.stored[call])) return undefined;
    return { part: 'stored', call, ...allocationDivergence(stored, actual.stored[call]) };
  }
  if (mayReturn?.(subject, call, wanted, got)) return undefined;
  if (isInvalid(got) && got.invalid !== 'dead block')
    return { part: 'returns', call, kind: 'return-type', symptom: got.invalid };
  if (returns.kind === ReturnKind.Allocated)
    return { part: 'returns', call, ...allocationDivergence(wanted, got) };
  return { part: 'returns', call, kind: 'return', symptom: returnSymptom(returns, wanted, got) };
}

function compareSlots(contract: Contract, { subject, expected, actual }: Pair): Divergence | undefined {
  const slot = expected.slots.findIndex(
    (value, i) => value !== undefined && !sameValue(value, actual.slots[i]),
  );
  if (slot < 0) return undefined;
  const [wanted, got] = [expected.slots[slot], actual.slots[slot]];
  const own =
    isState(wanted) && isState(got) && contract.givenNamed(subject.slots[slot].kind)?.symptom(wanted, got);
  return { part: 'slots', slot, kind: 'pointer', symptom: own || direction(wanted, got) };
}

/** The field of a typed value that holds a byte, where the value starts its buffer. */
function fieldAt(contract: Contract, subject: Case, buffer: number, byte: number): Field | undefined {
  return contract
    .views(subject)
    .flatMap((view) => (view.buffer === buffer && view.offset === 0 ? view.fields : []))
    .find(({ offset, size }) => byte >= offset && byte < offset + size);
}

function compareBuffers(contract: Contract, { subject, expected, actual }: Pair): Divergence | undefined {
  for (const [index, { name, bytes }] of subject.buffers.entries()) {
    const wanted = expected.buffers[index];
    let got = actual.buffers[index];
    if (firstDifference(wanted, got) < 0) continue;
    for (const region of contract.openRegions(subject, expected)) {
      if (region.buffer === index) got = closeRegion(region, wanted, got);
    }
    const offset = firstDifference(wanted, got);
    if (offset < 0) continue;
    const field = fieldAt(contract, subject, index, offset);
    const isRoom =
      !contract.overlap &&
      bytes[offset] === UNTOUCHED &&
      firstDifference(partOf(bytes, offset, bytes.length - 1), partOf(bytes, offset + 1)) < 0;
    let symptom = 'wrong byte';
    // Each field of a struct has a symptom of its own, but the elements of an array share one.
    if (field && !contract.variadic) symptom = `wrong ${name}${field.path.replace(/\[\d+\]/g, '[]')}`;
    else if (isRoom && got[offset] === UNTOUCHED) symptom = 'unwritten';
    else if (isRoom && wanted[offset] === UNTOUCHED) symptom = 'extra write';
    return { part: 'buffers', buffer: index, isRoom, field, kind: 'memory', symptom, at: { name, offset } };
  }
  return undefined;
}

/** The first way in which the port's outcome differs from the expected one, if there is one. */
export function compare(
  contract: Contract,
  subject: Case,
  expected: Outcome,
  actual: Outcome,
): Divergence | undefined {
  if (actual.failure) return failureDivergence(actual.failure);
  const pair = { subject, expected, actual };
  for (let call = 0; call < expected.returns.length; call++) {
    const divergence = compareCall(contract, pair, call);
    if (divergence) return divergence;
  }
  const inMemory = compareSlots(contract, pair) ?? compareBuffers(contract, pair);
  if (inMemory) return inMemory;
  const { stray, violation } = actual;
  if (stray) {
    const symptom = stray.at.name === 'mem' ? 'stray write' : 'extra write';
    return { part: 'stray', kind: 'memory', symptom, at: stray.at };
  }
  if (expected.errno !== actual.errno) {
    const nameOf = ({ errno }: Outcome): string | number =>
      errno === subject.conditions?.errno ? 'the stale value' : errnoName(errno);
    return { part: 'errno', kind: 'errno', symptom: `${nameOf(actual)} for ${nameOf(expected)}` };
  }
  return (
    violation && { part: 'violation', call: violation.call, kind: violation.kind, symptom: violation.id }
  );
}
