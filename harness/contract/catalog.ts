import { Contract } from './contract.js';
import { ctype } from './families/ctype.js';
import { formats } from './families/format.js';
import { memory } from './families/memory.js';
import { numbers } from './families/number.js';
import { sorting } from './families/sort.js';
import { streams } from './families/stream.js';
import { strings } from './families/string.js';
import { wideStrings } from './families/wide.js';
import type { Spec } from './spec.js';

const FAMILIES: Readonly<Record<string, Readonly<Record<string, Spec>>>> = {
  memory,
  string: strings,
  ctype,
  number: numbers,
  format: formats,
  stream: streams,
  sort: sorting,
  wide: wideStrings,
};

/** The contracts of the C library, by name, in the order in which they are listed and run. */
export function libcContracts(): Map<string, Contract> {
  return new Map(
    Object.entries(FAMILIES).flatMap(([family, specs]) =>
      Object.entries(specs).map(([name, spec]) => [name, new Contract(name, family, spec)] as const),
    ),
  );
}
