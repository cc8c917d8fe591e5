import { type Case, isAllocated, isPointer, type Slot, withoutUnused } from '../../../case/case.js';
import { declare } from '../../../case/literals.js';
import { toYaml } from '../../../formats/yaml-text.js';
import { argumentList, place, variable } from './arguments.js';
import { bytesExpression } from './bytes.js';
import type { Callee } from './declaration.js';
import { widened } from './structs.js';

/** Whether YAML takes the name for something other than text. */
export const needsQuotes = (name: string): boolean => toYaml(name).trim() !== name;

const key = (name: string): string => (needsQuotes(name) ? `'${name}'` : name);

function slotLine(subject: Case, { name, kind, value }: Slot): string {
  if (kind === 'stream' && isPointer(value)) {
    const size = subject.buffers.find((buffer) => buffer.name === value.name)?.bytes.length ?? 0;
    return `FILE *${variable(name)} = fmemopen(${place(value)}, ${size - value.offset}, "r");`;
  }
  const first = isAllocated(value) ? `malloc(${value.allocated.length})` : value ? place(value) : 'NULL';
  return `char *${variable(name)} = ${first};`;
}

function setUp(subject: Case): string[] {
  const pointers = [...subject.calls.flat(), ...subject.slots.map(({ value }) => value)].filter(isPointer);
  const used = new Set(pointers.map(({ name }) => name));
  return [
    ...subject.buffers.map(({ name, bytes, align, atEnd }) => {
      const made = `new_buffer("${name}", ${bytesExpression(bytes)}, ${bytes.length}, ${atEnd ? 'AT_END' : align});`;
      return used.has(name) ? `char *${variable(name)} = ${made}` : made;
    }),
    ...subject.slots.map((slot) => slotLine(subject, slot)),
  ];
}

const resultOf = ({ calls }: Case, call: number): string =>
  calls.length === 1 ? 'result' : `results[${call}]`;

/** Nothing is printed until the last call is over, so that errno is the function's alone. */
function makeCalls(subject: Case, callee: Callee): string[] {
  const { returns, alias, storesAt } = callee;
  const { length } = subject.calls;
  const kept = returns !== 'void';
  return [
    ...(kept && length > 1 ? [`${declare(returns, 'results')}[${length}];`] : []),
    ...(storesAt >= 0 ? [`char *stored[${length}] = {0};`] : []),
    'errno = 0;',
    ...subject.calls.flatMap((args, i) => {
      const result = resultOf(subject, i);
      const target = !kept ? '' : `${length > 1 ? result : declare(returns, result)} = `;
      const slot = storesAt >= 0 ? args[storesAt] : null;
      const { before, after, passed } = widened(subject, args, callee, i);
      return [
        ...before,
        `${target}${alias}(${argumentList(subject, args, callee)
          .map((text, at) => passed.get(at) ?? text)
          .join(', ')});`,
        ...after,
        ...(isPointer(slot) ? [`stored[${i}] = copy_stored(${place(slot)}, ${result});`] : []),
      ];
    }),
    'int error = errno;',
  ];
}

function printValue({ returns, allocates }: Callee, label: string, value: string, call: number): string {
  if (allocates) {
    const size = allocates === 'string' ? `${value} ? strlen((char *)${value}) + 1 : 0` : allocates[call];
    return `print_block("${label}", ${value}, ${size});`;
  }
  if (returns.endsWith('*')) return `print_pointer("${label}", ${value});`;
  if (/float|double/.test(returns)) return `print_double("${label}", ${value});`;
  const exact = { int: 'd', unsigned: 'u', long: 'ld', 'unsigned long': 'lu', size_t: 'zu', ssize_t: 'zd' }[
    returns
  ];
  if (exact) return `printf("${label}%${exact}\\n", ${value});`;
  return returns.startsWith('u')
    ? `printf("${label}%ju\\n", (uintmax_t)${value});`
    : `printf("${label}%jd\\n", (intmax_t)${value});`;
}

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`puts("${heading}:");`, ...lines] : [];

function printReturns(subject: Case, callee: Callee): string[] {
  if (callee.returns === 'void') return [];
  if (subject.calls.length === 1) return [printValue(callee, 'return: ', 'result', 0)];
  if (typeof callee.allocates === 'object')
    return section(
      'returns',
      subject.calls.map((_, i) => printValue(callee, '  - ', resultOf(subject, i), i)),
    );
  return section('returns', [
    `for (int i = 0; i < ${subject.calls.length}; i++) ${printValue(callee, '  - ', 'results[i]', 0)}`,
  ]);
}

function printMemory(subject: Case, { storesAt }: Callee): string[] {
  const names = (kind: Slot['kind']): string[] =>
    subject.slots.filter((slot) => slot.kind === kind).map(({ name }) => name);
  const stored = subject.calls.map(
    (_, i) => `print_block("  - ", stored[${i}], ${resultOf(subject, i)} + 1);`,
  );
  const pointers = subject.slots
    .filter(({ kind }) => kind === 'pointer')
    .map(({ name, host }) => `print_${host ? 'field' : 'pointer'}("  ${key(name)}: ", ${variable(name)});`);
  const streams = names('stream').map(
    (name) =>
      `printf("  ${key(name)}: {position: %ld, eof: %s}\\n", ftell(${variable(name)}), feof(${variable(name)}) ? "true" : "false");`,
  );
  return [
    ...(storesAt >= 0 ? section('stored', stored) : []),
    ...(subject.buffers.length > 0 ? ['print_changed();'] : []),
    ...(storesAt >= 0 ? [] : section('pointers', pointers)),
    ...section('streams', streams),
    'print_errno(error);',
  ];
}

/** Sets up the case's memory, makes its calls, and prints what a report has under `glibc`. */
export function mainFunction(given: Case, callee: Callee): string {
  // A function that stores has no pointers in its answer, so a slot that no call names would go unused.
  const { slots: named } = withoutUnused(given);
  const slots = given.slots.filter(
    (slot) => callee.storesAt < 0 || slot.kind === 'stream' || named.includes(slot),
  );
  const subject = { ...given, slots };
  const paragraphs = [
    setUp(subject),
    makeCalls(subject, callee),
    [...printReturns(subject, callee), ...printMemory(subject, callee)],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `  ${line}\n`).join(''));
  return `int main(void) {\n${paragraphs.join('\n')}}`;
}
