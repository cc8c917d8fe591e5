import { Contract } from './contract.js';
import { ctype } from './families/ctype.js';
import { memory } from './families/memory.js';
import { strings } from './families/string.js';
import type { Spec } from './spec.js';

const FAMILIES: Readonly<Record<string, Readonly<Record<string, Spec>>>> = { memory, string: strings, ctype };

/** The contracts of the C library, by name, in the order in which they are listed and run. */
export function libcContracts(): Map<string, Contract> {
  return new Map(
    Object.entries(FAMILIES).flatMap(([family, specs]) =>
      Object.entries(specs).map(([name, spec]) => [name, new Contract(name, family, spec)] as const),
    ),
  );
}
