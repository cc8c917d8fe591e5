// The buffers of a case that hold typed values, as C would write them.
import { toBytes } from '../base/bytes.js';
import { unlessEmpty } from '../base/groups.js';
import { argText, type Case, fieldSlotAt, isAllocated, isPointer } from '../case/case.js';
import { type Field, isFiller, showField, type View } from '../case/fields.js';
import { pointerText, quoteC, showBytes } from '../case/literals.js';
import type { Outcome, Value } from '../case/outcome.js';
import { valueText } from './wording.js';

const MAX_SHOWN = 64;

const nameOf = (subject: Case, { buffer, offset }: View): string => {
  const { name } = subject.buffers[buffer];
  return offset === 0 ? name : `(${pointerText({ name, offset })})`;
};

const slotOf = (subject: Case, { buffer, offset }: View, field: Field): number =>
  fieldSlotAt(subject, { name: subject.buffers[buffer].name, offset: offset + field.offset });

const quoted = (value: Value): string =>
  isAllocated(value) ? showBytes(value.allocated.subarray(0, -1), quoteC) : valueText(value);

/** What the calls start from, by variable. As in an initializer, a field that is not named is 0. */
export function givenValues(subject: Case, views: readonly View[]): Record<string, string> | undefined {
  const entries = views.flatMap((view) => {
    const { bytes } = subject.buffers[view.buffer];
    if (view.fields.every((field) => isFiller(bytes, view.offset, field))) return [];
    const texts = view.fields.map((field) => {
      if (field.type !== 'string') return [field.path, showField(bytes, view.offset, field)];
      const start = subject.slots[slotOf(subject, view, field)]?.value;
      return [field.path, isPointer(start) ? showBytes(toBytes(argText(subject, start)), quoteC) : 'NULL'];
    });
    const named = texts
      .filter(([, text]) => !/^(0|0\.0f?|NULL|\{0\})$/.test(text))
      .map(([path, text]) => `${path} = ${text}`);
    const list = named.length > MAX_SHOWN ? [...named.slice(0, MAX_SHOWN), '...'] : named;
    return [[nameOf(subject, view), texts[0][0] === '' ? texts[0][1] : `{${list.join(', ') || 0}}`]];
  });
  return unlessEmpty(Object.fromEntries(entries));
}

function fieldText(subject: Case, outcome: Outcome, view: View, field: Field): string {
  if (field.type === 'string') return quoted(outcome.slots[slotOf(subject, view, field)]);
  const [before, after] = [subject.buffers[view.buffer].bytes, outcome.buffers[view.buffer]];
  const text = showField(after, view.offset, field);
  if (!isFiller(before, view.offset, field) || !isFiller(after, view.offset, field)) return text;
  return field.size > 1 ? 'unwritten' : `${text} or unwritten`;
}

/** What one side left, by field. Of a large value, the first fields and those in which the `other` side differs. */
export function leftValues(
  subject: Case,
  views: readonly View[],
  outcome: Outcome,
  other: Outcome,
): Record<string, string> {
  const entries = views.flatMap((view) =>
    view.fields
      .map((field) => [field, fieldText(subject, outcome, view, field)] as const)
      .filter(
        ([field, text], i) =>
          i < MAX_SHOWN / 2 || (!other.failure && text !== fieldText(subject, other, view, field)),
      )
      .slice(0, MAX_SHOWN)
      .map(([{ path }, text]) => [nameOf(subject, view) + path, text]),
  );
  return Object.fromEntries(entries);
}
