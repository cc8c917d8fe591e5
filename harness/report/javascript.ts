// The call that an adapter made, as the author of the JavaScript function would write it.
import { types } from 'node:util';
import { toText } from '../base/bytes.js';
import { clip, hex } from '../base/text.js';
import { bufferIndex, type Case, isAllocated, isPointer } from '../case/case.js';
import type { Outcome } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import type { Target } from '../execute/executor.js';
import type { AdaptedCall } from '../execute/observer.js';
import { invalidOf } from '../execute/values.js';
import type { Report } from '../formats/report-schema.js';
import { valueText } from './wording.js';

const LONGEST = 2000;
const PARSE_KEYS = ['value', 'end', 'errno'];

/** A string literal in which nothing can end a line or act on a terminal. */
export const stringLiteral = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`);

/** In local time, as an adapter makes it, so that it has the same fields in any time zone. */
function dateLiteral(date: Date): string {
  const time = Date.prototype.getTime.call(date);
  const local = new Date(time - 60_000 * new Date(time).getTimezoneOffset());
  return `new Date(${Number.isNaN(local.getTime()) ? 'NaN' : stringLiteral(local.toISOString().slice(0, -5))})`;
}

function primitive(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (types.isDate(value)) return dateLiteral(value);
  if (value !== null && /object|function|symbol/.test(typeof value)) return valueText(invalidOf(value));
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Runs no getter, since the value is the port's. */
function literal(value: unknown): string {
  if (typeof value !== 'object' || value === null) return primitive(value);
  const members = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(([, own]) => own.enumerable);
  if (Array.isArray(value)) return `[${members.map(([, own]) => primitive(own.value)).join(', ')}]`;
  if (members.length === 0 || !members.every(([key]) => PARSE_KEYS.includes(key))) return primitive(value);
  return `{ ${members.map(([key, own]) => `${key}: ${primitive(own.value)}`).join(', ')} }`;
}

function stringIn(bytes: Uint8Array, from = 0): string | undefined {
  return bytes.includes(0, from) ? toText(bytes, from, bytes.indexOf(0, from)) : undefined;
}

/** The oracle's answer in each form that an adapter takes. */
function formsOf(
  { params, returns }: Contract,
  subject: Case,
  { returns: [result], stored, buffers }: Outcome,
): unknown[] {
  const [first] = subject.calls[0];
  const block = [stored.at(0), result].find(isAllocated);
  if (block) return [stringIn(block.allocated)];
  if (params[0].isOutput || params[0].writes) {
    const text = isPointer(first) ? stringIn(buffers[bufferIndex(subject, first)], first.offset) : undefined;
    // A length that is returned tells whether the text was cut short.
    return typeof result === 'bigint' && text?.length !== Number(result) ? [] : [text];
  }
  if (isPointer(result) && isPointer(first))
    return [result.offset - first.offset, stringIn(buffers[bufferIndex(subject, result)], result.offset)];
  if (returns.promise !== 'value' || returns.kind === ReturnKind.Float) return [];
  if (typeof result !== 'bigint') return [result ?? undefined];
  return [
    result,
    Number.isSafeInteger(Number(result)) ? Number(result) : undefined,
    String.fromCharCode(Number(result)),
  ];
}

export function javaScriptCall(
  { contract, port }: Target,
  { inner, args, gave }: AdaptedCall,
  subject: Case,
  expected: Outcome,
): Report['javascript'] {
  const own = typeof inner.name === 'string' ? inner.name.replace(/^bound /, '') : '';
  // Bundling numbers a name that the port has too.
  const name =
    /^[A-Za-z_$][\w$]*$/.test(own) && own.replace(/\d+$/, '') !== contract.name ? own : contract.name;
  const right = formsOf(contract, subject, expected).find(
    (form) => form !== undefined && typeof form === typeof gave[0],
  );
  return {
    call: clip(`${name}(${args.map(primitive).join(', ')})`, LONGEST),
    gave: gave.length > 0 ? clip(literal(gave[0]), LONGEST) : undefined,
    expected: right === undefined || Object.is(right, gave[0]) ? undefined : clip(literal(right), LONGEST),
    exported: (port as { inner?: unknown }).inner === inner,
  };
}
