import { firstDifference, toText } from '../base/bytes.js';
import { type Arg, type Case, functionOf, isAllocated, isCallback, isPointer } from '../case/case.js';
import { type Conditions, namesIn } from '../case/conditions.js';
import { errnoName } from '../case/errno.js';
import { SIZE_MAX } from '../case/limits.js';
import { pointerText, showValue } from '../case/literals.js';
import {
  type Expectation,
  type Invalid,
  isInvalid,
  isState,
  type State,
  type Value,
} from '../case/outcome.js';
import type { CaseDocument, ExpectDocument, ValueDocument } from './case-schema.js';
import { sections } from './case-sections.js';

type ArgDocument = NonNullable<CaseDocument['args']>[number];
type PointerDocument = NonNullable<CaseDocument['pointers']>[string];

function record<Item>(entries: (readonly [string, Item])[]): Record<string, Item> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function encodeArg(arg: Arg): ArgDocument {
  if (isPointer(arg)) return pointerText(arg);
  return isCallback(arg) ? arg.callback : arg === SIZE_MAX ? 'SIZE_MAX' : arg;
}

/** Gives the words for what a port can return and a case file cannot hold. */
type Wording = (value: Invalid) => string;

function encodeValue(
  value: Exclude<Value, State>,
  wording: Wording = ({ invalid }) => invalid,
): ValueDocument {
  if (value === undefined || value === null) return null;
  if (isAllocated(value)) return { allocated: toText(value.allocated) };
  if (typeof value === 'bigint' && (value < -(2n ** 63n) || value > SIZE_MAX)) return `the integer ${value}`;
  if (isInvalid(value)) return wording(value);
  return typeof value === 'object' ? showValue(value) : value;
}

/** `shown` says which buffers to write out: by default, those that changed. */
export function encodeExpectation(
  subject: Case,
  outcome: Expectation,
  shown?: readonly boolean[],
  wording?: Wording,
): ExpectDocument {
  const encode = (value: Value): ValueDocument => (isState(value) ? null : encodeValue(value, wording));
  const single = subject.calls.length === 1;
  const returns = outcome.returns.every((value) => value === undefined)
    ? undefined
    : outcome.returns.map(encode);
  const slots = subject.slots
    .map(({ name, kind }, i) => [name, outcome.slots[i], kind] as const)
    .filter(([, value]) => value !== undefined);
  const buffers = subject.buffers.flatMap(({ name, bytes }, i) =>
    (shown?.[i] ?? firstDifference(bytes, outcome.buffers[i]) >= 0)
      ? [[name, toText(outcome.buffers[i])] as const]
      : [],
  );
  return {
    return: single ? returns?.[0] : undefined,
    returns: single ? undefined : returns,
    stored: outcome.stored.length > 0 ? (outcome.stored.map(encode) as PointerDocument[]) : undefined,
    buffers: record(buffers),
    pointers: record(
      slots.flatMap(([name, value]) =>
        isState(value) ? [] : [[name, encode(value) as PointerDocument] as const],
      ),
    ),
    ...sections((type) =>
      record(
        slots.flatMap(([name, value, kind]) =>
          kind === type && isState(value) ? [[name, value.state] as const] : [],
        ),
      ),
    ),
    errno:
      outcome.errno === 0
        ? undefined
        : Number.isSafeInteger(outcome.errno)
          ? errnoName(outcome.errno)
          : 'not an integer',
  };
}

function encodeConditions(conditions: Conditions): CaseDocument['stress'] {
  const { errno, oom } = conditions;
  return {
    ...Object.fromEntries(namesIn(conditions).map((name) => [name, true])),
    errno: errno && errnoName(errno),
    oom,
  };
}

export function encodeCase(subject: Case, expectation?: Expectation, note?: string): CaseDocument {
  const calls = subject.calls.map((args) => args.map(encodeArg));
  const slots = (kind: string): [string, PointerDocument][] =>
    subject.slots
      .filter((slot) => slot.kind === kind && slot.madeBy === undefined)
      .map(({ name, value }) => [name, encodeValue(value) as PointerDocument]);
  const placed = subject.buffers.filter(({ align, atEnd }) => align !== 0 || atEnd);
  return {
    function: subject.function,
    note,
    buffers: record(subject.buffers.map(({ name, bytes }) => [name, toText(bytes)])),
    pointers: record(slots('pointer')),
    ...sections((type) => record(slots(type))),
    placement: record<NonNullable<CaseDocument['placement']>[string]>([
      ...placed.map(({ name, align, atEnd }) => [name, atEnd ? { atEnd } : { align }] as const),
      ...subject.slots.flatMap(({ name, struct }) =>
        struct ? [[name, { in: pointerText(struct) }] as const] : [],
      ),
    ]),
    args: calls.length === 1 ? calls[0] : undefined,
    calls:
      calls.length === 1
        ? undefined
        : calls.map((args, i) =>
            functionOf(subject, i) === subject.function ? args : { [functionOf(subject, i)]: args },
          ),
    results: record(
      subject.slots.flatMap(({ name, kind, madeBy }) =>
        madeBy === undefined ? [] : [[name, { call: madeBy + 1, type: kind }] as const],
      ),
    ),
    zone: subject.zone,
    stress: subject.conditions && encodeConditions(subject.conditions),
    expect: expectation && encodeExpectation(subject, expectation),
  };
}
