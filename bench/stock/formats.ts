// Calls with one simple directive and its value.
import fc from 'fast-check';
import type { Arg, Case } from '../../harness/case/case.js';
import { caseOf } from '../../harness/families/calls.js';
import { count, long, numberText, terminated } from './arbitraries.js';
import { withSlot } from './slots.js';

const optional = (part: fc.Arbitrary<string>): fc.Arbitrary<string> => fc.oneof(fc.constant(''), part);
const width = optional(fc.integer({ min: 1, max: 20 }).map(String));
const precision = optional(fc.nat(20).map((digits) => `.${digits}`));
const flag = optional(fc.constantFrom(...'-+ #0'));

const conversionAndValue = fc.oneof(
  fc.tuple(fc.constantFrom(...'diuxXoc'), fc.integer().map(BigInt)),
  fc.tuple(fc.constantFrom('ld', 'lu', 'lx'), long),
  fc.tuple(fc.constantFrom(...'feg'), fc.double()),
  fc.tuple(fc.constant('s'), terminated),
);

const printed = fc
  .tuple(flag, width, precision, conversionAndValue)
  .map(([flags, digits, places, [conversion, value]]): (Arg | string)[] => [
    `%${flags}${digits}${places}${conversion}\0`,
    value,
  ]);

const scanned = fc.constantFrom('d', 'i', 'u', 'x', 'ld', 'f', 'lf', 's', 'c');
const ROOMY_DESTINATION = '#'.repeat(128);

export const formatCases: Readonly<Record<string, fc.Arbitrary<Case>>> = {
  snprintf: fc.tuple(count, printed).map(([size, args]) => caseOf('snprintf', '', BigInt(size), ...args)),
  sprintf: printed.map((args) => caseOf('sprintf', '', ...args)),
  asprintf: printed.map((args) => withSlot(caseOf('asprintf', null, ...args), 0)),
  sscanf: fc
    .tuple(numberText, width, scanned)
    .map(([input, digits, conversion]) =>
      caseOf('sscanf', `${input}\0`, `%${digits}${conversion}\0`, ROOMY_DESTINATION),
    ),
};
