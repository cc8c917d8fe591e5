import { firstDifference, toBytes } from '../base/bytes.js';
import { clip, printable } from '../base/text.js';
import { namesIn } from '../case/conditions.js';
import { escapeByte, showBytes, showValue } from '../case/literals.js';
import type { State } from '../case/outcome.js';
import { CaseDecoder } from '../formats/case-decode.js';
import type { ValueDocument } from '../formats/case-schema.js';
import { entriesIn } from '../formats/case-sections.js';
import type { SideDocument } from '../formats/report-schema.js';
import type { Description } from './build.js';
import type { Row } from './row.js';
import { fieldLines, type Line } from './struct-lines.js';
import { conditionText } from './wording.js';

type Cell = string | Uint8Array;

function cell(value: ValueDocument): Cell {
  if (typeof value === 'string') return printable(value);
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'object' && value !== null ? toBytes(value.allocated) : showValue(value);
}

function cellsOf(side: SideDocument & { declined?: string }, hidden: readonly string[]): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  if (side.declined !== undefined) return cells.set('', `declines the case: ${printable(side.declined)}`);
  if (side.failure !== undefined) cells.set('', printable(side.failure));
  if (side.return !== undefined) cells.set('return', cell(side.return));
  side.returns?.forEach((value, i) => cells.set(`return ${i + 1}`, cell(value)));
  side.stored?.forEach(
    (value, i, all) =>
      value !== null && cells.set(all.length > 1 ? `stored ${i + 1}` : 'stored', cell(value)),
  );
  for (const [name, text] of Object.entries(side.values ?? {})) cells.set(printable(name), printable(text));
  for (const [name, value] of Object.entries(side.pointers ?? {}))
    if (!hidden.includes(name)) cells.set(name, cell(value));
  for (const { name, value, given } of entriesIn<State['state']>(side))
    cells.set(name, given.show({ state: value }));
  for (const [name, text] of Object.entries(side.buffers ?? {}))
    if (!hidden.includes(name)) cells.set(cells.has(name) ? `bytes of ${name}` : name, toBytes(text));
  if (side.lapse !== undefined) cells.set('', printable(side.lapse));
  if (side.stray !== undefined) cells.set('', printable(side.stray));
  if (side.failure === undefined) cells.set('errno', printable(String(side.errno ?? 0)));
  return cells;
}

export const variableOf = (label: string): string => label.replace(/[.[].*/, '');

const fieldSlots = ({ case: { placement } }: Description): string[] =>
  Object.entries(placement ?? {}).flatMap(([name, own]) => (own.in === undefined ? [] : name));

/** What the two sides did, side by side. The row without a label is a failure or a stray write. */
export function rowsOf(description: Description): Row[] {
  const { glibc, port, defect, baseline } = description;
  const oracle = defect?.right ?? glibc;
  // Typed values stand for their bytes, unless only the bytes show the difference.
  const typed = Object.keys({ ...oracle.values, ...port.values });
  const shows = (name: string): boolean =>
    typed.some((key) => variableOf(key) === name && oracle.values?.[key] !== port.values?.[key]);
  const hidden = [
    ...typed.map(variableOf).filter((name) => name !== description.firstDifference?.buffer || shows(name)),
    ...(typed.length > 0 ? fieldSlots(description) : []),
  ];
  const [ours, theirs] = [cellsOf(oracle, hidden), cellsOf(port, hidden)];
  const earlier = baseline && cellsOf(baseline, hidden);
  const labels = new Set([...ours.keys(), ...theirs.keys(), ...(earlier?.has('') ? [''] : [])]);
  if ([ours, theirs].every((cells) => (cells.get('errno') ?? '0') === '0')) labels.delete('errno');
  return Array.from(labels, (label) => {
    const [a, b] = [ours.get(label), theirs.get(label)];
    const differs = a instanceof Uint8Array && b instanceof Uint8Array ? firstDifference(a, b) >= 0 : a !== b;
    return { label, oracle: a, port: b, baseline: earlier?.get(label), differs };
  });
}

/** The buffers that the call goes by name for, unless they are plain destinations, and all placement. */
export function givens(description: Description): string[] {
  const { call, case: document, given = {} } = description;
  const fields = fieldSlots(description);
  const named = new Set(call.replace(/"(\\.|[^"\\])*"/g, '').match(/\w+/g));
  const slots = [
    ...Object.entries(document.pointers ?? {}).filter(([name]) => !fields.includes(name)),
    ...entriesIn<string>(document).map(({ name, value }) => [name, value] as const),
  ];
  for (const [, value] of slots) if (typeof value === 'string') named.add(value.split('+')[0]);
  const { conditions = {} } = new CaseDecoder({ function: '', args: [], stress: document.stress }).subject;
  return [
    ...namesIn(conditions).map((name) => conditionText(name, conditions)),
    ...(document.zone ? [printable(`the time zone ${document.zone}`)] : []),
    ...Object.entries(given).map(([name, text]) => printable(`${name} = ${text}`)),
    ...Object.entries(document.buffers ?? {})
      .filter(([name, text]) => named.has(name) && !Object.hasOwn(given, name) && /[^#]/.test(text))
      .map(([name, text]) => `${name} = ${showBytes(toBytes(text))}`),
    ...slots.flatMap(([name, value]) => {
      if (value === null) return [];
      return typeof value === 'string'
        ? `${name} at ${printable(value)}`
        : `${name} = malloc(${value.allocated.length})`;
    }),
    ...Object.entries(document.placement ?? {})
      .filter(([name]) => !fields.includes(name))
      .map(([name, { align, atEnd }]) =>
        atEnd ? `${name} ends on the last byte of memory` : `${name} at an address of ${align} modulo 64`,
      ),
  ];
}

/** For the author of an adapted function. */
export function javaScriptText({ javascript }: Description): string | undefined {
  if (!javascript) return undefined;
  const { call, gave, expected } = javascript;
  const result = gave === undefined ? 'threw' : `gave ${clip(gave, 120)}`;
  return printable(
    `${clip(call, 200)} ${result}${expected === undefined ? '' : `, and not ${clip(expected, 120)}`}`,
  );
}

const CONTEXT = 16;

/** The bytes around an offset, and the column that the byte at the offset starts in. */
function excerpt(bytes: Uint8Array, offset: number): { text: string; column: number } {
  const start = bytes.length <= 3 * CONTEXT ? 0 : Math.max(0, offset - CONTEXT);
  const end = bytes.length <= 3 * CONTEXT ? bytes.length : offset + CONTEXT;
  const escaped = (from: number, to: number): string =>
    Array.from(bytes.subarray(from, to), escapeByte).join('');
  const head = `${start > 0 ? `[${start} bytes] ` : ''}"${escaped(start, offset)}`;
  return {
    text: `${head}${escaped(offset, end)}"${end < bytes.length ? ` [${bytes.length - end} bytes]` : ''}`,
    column: head.length,
  };
}

/** The head stands before the first line only. */
export const under = (head: string, texts: readonly string[]): Line[] =>
  texts.map((text, i) => [i === 0 ? head : '', text]);

/** The call, and the rows that differ, with a caret under the first differing byte. */
export function contrastLines(description: Description, oracleName: string): Line[] {
  const lines: Line[] = [['call', printable(description.call)], ...under('given', givens(description))];
  const { history } = description;
  if (history?.reproduced && history.repeat > 1)
    lines.push(['after', `running the same case up to ${history.repeat} times`]);
  else if (history?.reproduced) lines.push(['after', 'the earlier cases that the report lists']);
  const rows = rowsOf(description);
  const shown = rows.filter(({ differs, label }) => differs || label === '');
  const variables = [...new Set(shown.map(({ label }) => variableOf(label)))].slice(0, 4);
  for (const variable of variables) {
    const own = rows.filter(({ label }) => variableOf(label) === variable);
    const whole = own.find(({ label }) => label === variable);
    const fields = own.filter((row) => row !== whole);
    if (fields.length > 0) lines.push(...fieldLines(variable, fields, oracleName));
    if (!whole || (fields.length > 0 && !whole.differs)) continue;
    const { label, oracle, port, baseline } = whole;
    const prefix = label === '' ? '' : `${label} = `;
    const at =
      oracle instanceof Uint8Array && port instanceof Uint8Array ? firstDifference(oracle, port) : -1;
    const text = (value: Cell): string =>
      typeof value === 'string' ? value : at < 0 ? showBytes(value) : excerpt(value, at).text;
    if (oracle !== undefined) lines.push([oracleName, prefix + text(oracle)]);
    if (baseline !== undefined) lines.push(['baseline', prefix + text(baseline)]);
    if (port !== undefined) lines.push(['port', prefix + text(port)]);
    if (at >= 0) lines.push(['', `${' '.repeat(prefix.length + excerpt(port as Uint8Array, at).column)}^`]);
  }
  const javascript = javaScriptText(description);
  return javascript ? [...lines, ['in JS', javascript]] : lines;
}
