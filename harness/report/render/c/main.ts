import {
  bufferIndex,
  type Case,
  isAllocated,
  isPointer,
  resultName,
  type Slot,
  withoutUnused,
} from '../../../case/case.js';
import { declare } from '../../../case/literals.js';
import { GIVEN_RESOURCES } from '../../../families/given.js';
import { toYaml } from '../../../formats/yaml-text.js';
import { argumentList, place, variable } from './arguments.js';
import { bytesExpression } from './bytes.js';
import type { Callee } from './declaration.js';
import { widened } from './structs.js';

/** Whether YAML takes the name for something other than text. */
export const needsQuotes = (name: string): boolean => toYaml(name).trim() !== name;

const key = (name: string): string => (needsQuotes(name) ? `'${name}'` : name);

/** A resource that a call makes is declared by that call. */
function slotLines(subject: Case, { name, kind, value }: Slot): string[] {
  if (kind === 'pointer') {
    const first = isAllocated(value) ? `malloc(${value.allocated.length})` : value ? place(value) : 'NULL';
    return [`char *${variable(name)} = ${first};`];
  }
  const resource = GIVEN_RESOURCES.find((own) => own.name === kind);
  if (!resource || !isPointer(value)) return [];
  const size = subject.buffers[bufferIndex(subject, value)].bytes.length - value.offset;
  return [`${declare(resource.c, variable(name))} = ${resource.given.inC.open(place(value), size)};`];
}

/** Puts the program in the case's time zone and locale. */
function setting(subject: Case, callees: readonly Callee[]): string[] {
  const needsUtf8 = ({ contract }: Callee, call: number): unknown =>
    contract?.binding.utf8 ?? contract?.variadicTypes(subject, call).some((type) => type?.startsWith('w'));
  return [
    ...(callees[0].contract?.binding.zones ? [`setenv("TZ", "${subject.zone ?? 'UTC'}", 1);`] : []),
    ...(callees.some(needsUtf8) ? ['setlocale(LC_CTYPE, "C.UTF-8");'] : []),
  ];
}

function setUp(subject: Case): string[] {
  const pointers = [...subject.calls.flat(), ...subject.slots.map(({ value }) => value)].filter(isPointer);
  const used = new Set(pointers.map(({ name }) => name));
  return [
    ...subject.buffers.map(({ name, bytes, align, atEnd }) => {
      const made = `new_buffer("${name}", ${bytesExpression(bytes)}, ${bytes.length}, ${atEnd ? 'AT_END' : align});`;
      return used.has(name) ? `char *${variable(name)} = ${made}` : made;
    }),
    ...subject.slots.flatMap((slot) => slotLines(subject, slot)),
  ];
}

function resultOf(subject: Case, call: number): string {
  const made = resultName(subject, call);
  return made ? variable(made) : subject.calls.length === 1 ? 'result' : `result_${call + 1}`;
}

/** Nothing is printed until the last call is over, so that errno is the function's alone. */
function makeCalls(subject: Case, callees: readonly Callee[]): string[] {
  return [
    ...(callees.some(stores) ? [`char *stored[${callees.length}] = {0};`] : []),
    `errno = ${subject.conditions?.errno ?? 0};`,
    ...subject.calls.flatMap((args, i) => {
      const { returns, alias, contract } = callees[i];
      const result = resultOf(subject, i);
      const slot = contract && args[contract.storesAt];
      const { before, after, passed } = widened(subject, i, callees[i]);
      const list = argumentList(subject, i, callees[i]).map((text, at) => passed.get(at) ?? text);
      return [
        ...before,
        `${returns === 'void' ? '' : `${declare(returns, result)} = `}${alias}(${list.join(', ')});`,
        ...after,
        ...(isPointer(slot) ? [`stored[${i}] = copy_stored(${place(slot)}, ${result});`] : []),
      ];
    }),
    'int error = errno;',
  ];
}

const stores = ({ contract }: Callee): boolean => contract !== undefined && contract.storesAt >= 0;

function printValue(subject: Case, { returns, allocates }: Callee, label: string, call: number): string {
  const [value, made] = [resultOf(subject, call), resultName(subject, call)];
  if (made) return `puts(${value} ? "${label}${key(made)}" : "${label}null");`;
  if (returns === 'void') return `puts("${label}null");`;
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

function printReturns(subject: Case, callees: readonly Callee[]): string[] {
  if (callees.every(({ returns }) => returns === 'void')) return [];
  if (callees.length === 1) return [printValue(subject, callees[0], 'return: ', 0)];
  return section(
    'returns',
    callees.map((callee, i) => printValue(subject, callee, '  - ', i)),
  );
}

function printMemory(subject: Case, callees: readonly Callee[]): string[] {
  const stored = callees.map(
    (callee, i) =>
      `print_block("  - ", stored[${i}], ${stores(callee) ? `${resultOf(subject, i)} + 1` : 0});`,
  );
  const pointers = subject.slots
    .filter(({ kind }) => kind === 'pointer')
    .map(
      ({ name, struct }) => `print_${struct ? 'field' : 'pointer'}("  ${key(name)}: ", ${variable(name)});`,
    );
  const states = GIVEN_RESOURCES.flatMap(({ name: type, given }) => {
    const lines = subject.slots
      .filter(({ kind, value }) => kind === type && value)
      .map(({ name }) => {
        const [format, args] = given.inC.print(variable(name));
        return `printf("  ${key(name)}: ${format}\\n", ${args});`;
      });
    return section(given.key, lines);
  });
  return [
    ...(callees.some(stores) ? section('stored', stored) : []),
    ...(subject.buffers.length > 0 ? ['print_changed();'] : []),
    ...(callees.some(stores) ? [] : section('pointers', pointers)),
    ...states,
    'print_errno(error);',
  ];
}

/** Sets up the case's memory, makes its calls, and prints what a report has under `glibc`. */
export function mainFunction(given: Case, callees: readonly Callee[]): string {
  // A function that stores has no pointers in its answer, so a slot that no call names would go unused.
  const subject = callees.some(stores) ? { ...given, slots: withoutUnused(given).slots } : given;
  const paragraphs = [
    [...setting(subject, callees), ...setUp(subject)],
    makeCalls(subject, callees),
    [...printReturns(subject, callees), ...printMemory(subject, callees)],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `  ${line}\n`).join(''));
  return `int main(void) {\n${paragraphs.join('\n')}}`;
}
