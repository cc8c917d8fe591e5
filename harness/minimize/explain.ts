import { spliced } from '../base/bytes.js';
import { count, hex } from '../base/text.js';
import { type Arg, bufferIndex, type Case, withArg, withBuffer } from '../case/case.js';
import { integerOf } from '../case/convert.js';
import { showValue } from '../case/literals.js';
import type { Contract, Parameter } from '../contract/contract.js';
import { Role } from '../contract/params.js';
import { upTo } from '../contract/scope.js';
import { rename } from './contents.js';
import { inputBuffers } from './order.js';

/** Fits a case, and says whether it diverges. Undefined when its behaviour is. */
export type Trial = (subject: Case) => boolean | undefined;

/** The values that were defined, in order, by whether they failed. */
function sortOut<Value>(
  values: Iterable<Value>,
  fails: (value: Value) => boolean | undefined,
): { failing: Value[]; passing: Value[] } {
  const results = [...new Set(values)].map((value) => ({ value, failed: fails(value) }));
  const those = (outcome: boolean): Value[] =>
    results.filter(({ failed }) => failed === outcome).map(({ value }) => value);
  return { failing: those(true), passing: those(false) };
}

function listed(items: readonly string[]): string {
  if (items.length > 6) return `${items.slice(0, 5).join(', ')} and others`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items[0];
}

function ranges(values: readonly number[], show: (value: number) => string): string {
  const starts = values.filter((value) => !values.includes(value - 1));
  const ends = values.filter((value) => !values.includes(value + 1));
  return listed(
    starts.map((start, i) => (start === ends[i] ? show(start) : `${show(start)} to ${show(ends[i])}`)),
  );
}

const showNumber = (value: number): string => showValue(integerOf(value));
const showByte = (byte: number): string =>
  byte > 0x20 && byte < 0x7f ? `'${String.fromCharCode(byte)}'` : `0x${hex(byte)}`;

/** What a quantity must be, judging by ascending values that fail and that pass. */
function condition(
  name: string,
  { failing, passing }: { failing: number[]; passing: number[] },
): string | undefined {
  if (passing.length === 0) return failing.length > 1 ? `any ${name} works` : undefined;
  if (failing.length === 0) return undefined;
  const [least, most] = [failing[0], failing[failing.length - 1]];
  if (least === most) return `only when ${name} is ${showNumber(least)}`;
  if (passing.some((value) => value > least && value < most)) {
    return `${name} matters: it fails at ${listed(failing.map(showNumber))}, but not at ${listed(
      passing
        .filter((value) => value > least)
        .map(showNumber)
        .slice(0, 3),
    )}`;
  }
  if (passing.every((value) => value < least)) return `only when ${name} >= ${showNumber(least)}`;
  return `only when ${passing.every((value) => value > most) ? '' : `${showNumber(least)} <= `}${name} <= ${showNumber(most)}`;
}

function around(value: number, far: readonly number[]): number[] {
  const near = value < 2 ** 53 ? [...upTo(value + 17, value - 17), value >> 1, 2 * value] : [];
  return [0, 1, 2, ...near, value, ...far].sort((a, b) => a - b);
}

function explainNumber(
  contract: Contract,
  subject: Case,
  param: Parameter,
  trial: Trial,
): string | undefined {
  const value = Number(subject.calls[0][param.position]);
  const whole = contract.pointers.length === 0 && param.max - param.min <= 1024;
  const values = whole
    ? upTo(param.max, param.min)
    : around(value, [255, 256, 1000, ...(param.huge ? [2 ** 31, 2 ** 32, 2 ** 53 - 1, 2 ** 64] : [])]);
  const sorted = sortOut(
    values.filter((other) => other >= param.min && other <= param.max),
    (other) => trial(withArg(subject, 0, param.position, integerOf(other))),
  );
  return whole && sorted.passing.length > 0
    ? `only when ${param.name} is ${ranges(sorted.failing, String)}`
    : condition(param.name, sorted);
}

/** A character is varied together with its occurrences in the text. */
function explainCharacter(
  contract: Contract,
  subject: Case,
  { name, position }: Parameter,
  trial: Trial,
): string[] {
  const value = Number(subject.calls[0][position]);
  const own = contract.unit === 1 ? value & 0xff : value;
  const swapped = (byte: number): Case =>
    own === 0 || byte === 0
      ? withArg(subject, 0, position, BigInt(value - own + byte))
      : rename(contract, subject, (unit) => (unit === own ? byte : unit === byte ? own : unit));
  const { failing, passing } = sortOut(upTo(255), (byte) => trial(swapped(byte)));
  const outside = value !== own && trial(withArg(subject, 0, position, BigInt(own))) === false;
  const subjectText = outside ? `the low byte of ${name}` : name;
  const inside =
    passing.length <= 2
      ? outside
        ? []
        : [`any ${name} works${passing.length > 0 ? ` but ${ranges(passing, showByte)}` : ''}`]
      : [`only when ${subjectText} is ${failing.length > 0 ? ranges(failing, showByte) : own}`];
  return outside ? [`only when ${name} is outside 0 to 255`, ...inside] : inside;
}

function explainLength(contract: Contract, subject: Case, buffer: number, trial: Trial): string | undefined {
  const { unit } = contract;
  const { name, bytes } = subject.buffers[buffer];
  const input = contract.inputs.find(
    ({ position }) => bufferIndex(subject, subject.calls[0][position]) === buffer,
  );
  // A count says all that there is to say about the length of raw bytes.
  if (input?.role === Role.Bytes && (input.boundAt >= 0 || input.reads)) return undefined;
  const end =
    bytes.length - (bytes.length >= unit && bytes.subarray(-unit).every((byte) => byte === 0) ? unit : 0);
  const length = Math.floor(end / unit);
  const resized = (units: number): Case => {
    const padding = Uint8Array.from({ length: Math.max(0, units - length) * unit }, (_, i) =>
      i % unit === 0 ? 0x61 : 0,
    );
    return withBuffer(subject, buffer, { bytes: spliced(bytes, Math.min(end, units * unit), end, padding) });
  };
  const text = condition(
    `the length of ${name}`,
    sortOut(
      around(length, [300]).filter((units) => units >= 0),
      (units) => trial(resized(units)),
    ),
  );
  return text?.replace('any the length', 'any length');
}

function explainContents(contract: Contract, subject: Case, buffer: number, trial: Trial): string[] {
  const { name, bytes } = subject.buffers[buffer];
  const text = bytes.at(-1) === 0 ? bytes.subarray(0, -1) : bytes;
  if (contract.unit > 1 || text.length === 0) return [];
  if (text.length > 6) {
    const others = [0x62, 0x30, 0x20, 0xe9].map((byte) =>
      trial(rename(contract, subject, (unit) => (unit === 0x61 ? byte : unit))),
    );
    return text.every((byte) => byte === 0x61) && !others.includes(false)
      ? [`any bytes work in ${name}`]
      : [];
  }
  let related = false;
  const lines = [...text].flatMap((own, at) => {
    // A byte that must match another is free, as long as both change.
    const alone = (byte: number): boolean | undefined =>
      trial(withBuffer(subject, buffer, { bytes: bytes.with(at, byte) }));
    const together = (byte: number): boolean | undefined =>
      own !== 0 &&
      trial(rename(contract, subject, (unit) => (unit === own ? byte : unit === byte ? own : unit)));
    const { failing, passing } = sortOut(upTo(255, own === 0 ? 0 : 1), (byte) => {
      const fails = alone(byte);
      related ||= fails === false;
      return fails || together(byte);
    });
    return passing.length <= 2
      ? []
      : `${name}[${at}] is ${failing.length > passing.length + 128 ? `not ${ranges(passing, showByte)}` : ranges(failing, showByte)}`;
  });
  return lines.length === 0
    ? [related ? `in ${name}, what matters is which bytes are equal` : `any bytes work in ${name}`]
    : [`only when ${lines.join(', ')}`];
}

function explainPlacement({ unit, rules }: Contract, subject: Case, trial: Trial): string[] {
  const aligns = upTo(63).filter((align) => align % (rules.alignment ?? unit) === 0);
  const lines = subject.buffers.slice(0, 4).flatMap(({ name, atEnd }, buffer) => {
    const { failing, passing } = sortOut(aligns, (align) =>
      trial(withBuffer(subject, buffer, { align, atEnd: false })),
    );
    if (atEnd)
      return failing.length === 0
        ? `only when ${name} ends on the last byte of memory, so the port reads past it`
        : [];
    if (passing.length === 0) return [];
    const period =
      [2, 4, 8, 16, 32].find((step) =>
        aligns.every((align) => failing.includes(align) === failing.includes(align % step)),
      ) ?? 64;
    return `only at this alignment: ${name} at ${ranges(
      failing.filter((align) => align < period),
      String,
    )} modulo ${period}`;
  });
  return lines.length > 0 || subject.buffers.length === 0 ? lines : ['any alignment works'];
}

const OTHER_VALUES: Readonly<Record<string, Arg[]>> = {
  bigint: [0n, 1n, -1n, 42n, 100000n],
  number: [0, 1, -1, 0.1, 1234.5678, 1e30, Infinity],
};

function explainVariadic(subject: Case, position: number, trial: Trial): string | undefined {
  const { failing, passing } = sortOut(OTHER_VALUES[typeof subject.calls[0][position]] ?? [], (value) =>
    trial(withArg(subject, 0, position, value)),
  );
  if (passing.length > 0)
    return `argument ${position + 1} matters: it does not fail with ${listed(passing.map(showValue).slice(0, 4))}`;
  return failing.length > 0 ? `any value of argument ${position + 1} works` : undefined;
}

/** Varies each argument of a minimized case in turn, and says what its failure depends on. */
export function explain(contract: Contract, subject: Case, trial: Trial): string[] {
  const lines: (string | undefined)[] =
    subject.calls.length > 1 ? [`it takes ${count(subject.calls.length, 'call')}`] : [];
  for (const param of subject.calls.length === 1 ? contract.params : []) {
    if (param.role === Role.Character) lines.push(...explainCharacter(contract, subject, param, trial));
    else if (param.role === Role.Count || param.role === Role.Integer)
      lines.push(explainNumber(contract, subject, param, trial));
  }
  for (const buffer of contract.rules.traits ? [] : inputBuffers(contract, subject).slice(0, 3)) {
    lines.push(
      explainLength(contract, subject, buffer, trial),
      ...explainContents(contract, subject, buffer, trial),
    );
  }
  for (let position = contract.params.length; position < subject.calls[0].length; position++)
    lines.push(explainVariadic(subject, position, trial));
  return [...lines, ...explainPlacement(contract, subject, trial)].filter((line) => line !== undefined);
}
