import { firstDifference, toText } from '../base/bytes.js';
import { unlessEmpty } from '../base/groups.js';
import { type Arg, type Case, type CaseBuffer, isAllocated, isObject, type Slot } from '../case/case.js';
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

/** What `entry` gives for each buffer or slot, by name. A file leaves out what is undefined, and an empty mapping. */
function byName<Named extends { name: string }, Entry>(
  items: readonly Named[],
  entry: (item: Named, index: number) => Entry | undefined,
): Record<string, Entry> | undefined {
  const entries = items.map((item, i) => [item.name, entry(item, i)]);
  return unlessEmpty(Object.fromEntries(entries.filter(([, own]) => own !== undefined)));
}

const encodeArg = (arg: Arg): ArgDocument => (isObject(arg) || arg === SIZE_MAX ? showValue(arg) : arg);

/** Gives the words for what a port can return and a case file cannot hold. */
type Wording = (value: Invalid) => string;

function encodeValue(value: Value, wording: Wording = ({ invalid }) => invalid): ValueDocument {
  if (value === undefined || value === null || isState(value)) return null;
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
  const encode = (value: Value): ValueDocument => encodeValue(value, wording);
  const single = subject.calls.length === 1;
  const returns = outcome.returns.every((value) => value === undefined)
    ? undefined
    : outcome.returns.map(encode);
  const { slots, buffers, errno } = outcome;
  const stateAt = (i: number): State['state'] | undefined => (isState(slots[i]) ? slots[i].state : undefined);
  return {
    return: single ? returns?.[0] : undefined,
    returns: single ? undefined : returns,
    stored: unlessEmpty(outcome.stored.map(encode) as PointerDocument[]),
    buffers: byName(subject.buffers, ({ bytes }, i) =>
      (shown?.[i] ?? firstDifference(bytes, buffers[i]) >= 0) ? toText(buffers[i]) : undefined,
    ),
    pointers: byName(subject.slots, (_, i) =>
      slots[i] === undefined || stateAt(i) ? undefined : (encode(slots[i]) as PointerDocument),
    ),
    ...sections((type) => byName(subject.slots, ({ kind }, i) => (kind === type ? stateAt(i) : undefined))),
    errno: errno === 0 ? undefined : Number.isSafeInteger(errno) ? errnoName(errno) : 'not an integer',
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

function placementOf(own: CaseBuffer | Slot): NonNullable<CaseDocument['placement']>[string] | undefined {
  if ('kind' in own) return own.struct && { in: pointerText(own.struct) };
  return own.atEnd ? { atEnd: true } : own.align !== 0 ? { align: own.align } : undefined;
}

export function encodeCase(subject: Case, expectation?: Expectation, note?: string): CaseDocument {
  const { buffers, slots, functions } = subject;
  const calls = subject.calls.map((args) => args.map(encodeArg));
  const named = calls.map((args, i) =>
    functions && functions[i] !== subject.function ? { [functions[i]]: args } : args,
  );
  // `args` cannot say that the one call is of another function.
  const isSingle = named.length === 1 && Array.isArray(named[0]);
  const starting = (type: string): CaseDocument['pointers'] =>
    byName(slots, ({ kind, value, madeBy }) =>
      kind === type && madeBy === undefined ? (encodeValue(value) as PointerDocument) : undefined,
    );
  return {
    function: subject.function,
    note,
    buffers: byName(buffers, ({ bytes }) => toText(bytes)),
    pointers: starting('pointer'),
    ...sections(starting),
    placement: byName([...buffers, ...slots], placementOf),
    args: isSingle ? calls[0] : undefined,
    calls: isSingle ? undefined : named,
    results: byName(slots, ({ kind, madeBy }) =>
      madeBy === undefined ? undefined : { call: madeBy + 1, type: kind },
    ),
    zone: subject.zone,
    stress: subject.conditions && encodeConditions(subject.conditions),
    expect: expectation && encodeExpectation(subject, expectation),
  };
}
