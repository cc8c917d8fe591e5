import { Contract } from '../contract/contract.js';
import type { Family } from '../contract/family.js';
import { ctype } from './ctype/index.js';
import { formats } from './format/index.js';
import { addresses } from './inet/index.js';
import { mathematics } from './math/index.js';
import { memory } from './memory/index.js';
import { multibyte } from './multibyte/index.js';
import { numbers } from './number/index.js';
import { sorting } from './sort/index.js';
import { streams } from './stream/index.js';
import { strings } from './string/index.js';
import { times } from './time/index.js';
import { wideStrings } from './wide/index.js';

const FAMILIES: Readonly<Record<string, Family>> = {
  memory,
  string: strings,
  ctype,
  number: numbers,
  format: formats,
  stream: streams,
  sort: sorting,
  wide: wideStrings,
  time: times,
  math: mathematics,
  multibyte,
  inet: addresses,
};

/** The contracts of the C library, by name, in the order in which they are listed and run. */
export function libcContracts(): Map<string, Contract> {
  const all = new Map<string, Contract>();
  for (const [family, { contracts }] of Object.entries(FAMILIES))
    for (const [name, spec] of Object.entries(contracts))
      all.set(name, new Contract(name, family, spec, all));
  return all;
}

/** The known defects of glibc. One that shows in two families is listed twice. */
export const DEFECTS = Object.values(FAMILIES).flatMap(({ defects = [] }) => defects);
