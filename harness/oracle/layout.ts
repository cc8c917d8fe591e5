// The addon and the harness share memory, so both have its numbers: constants, and the places of fields. A difference
// would not crash, but would give wrong answers. So the addon lists its numbers, and they are compared as it loads.
import * as frame from '../case/frame.js';
import { MAX_ARGS, MAX_BLOCKS, MAX_CALLS, STAGING_STRIDE } from '../case/limits.js';
import * as returns from '../contract/returns.js';
import * as fields from './fields.js';

/** C writes `block_count` for `BlockCount`. */
const plain = (name: string): string => name.replace(/[_.]/g, '').toLowerCase();

/** Our numbers, under the names that the addon has for them. */
function ourNumbers(): [string, number][] {
  // The compiler does not let code list the members of a const enum, although it does keep them.
  const modules: Record<string, unknown> = { ...frame, ...returns, ...fields };
  const enums = {
    ARG: 'Kind',
    BLOCK: 'BlockKind',
    RETURNS: 'ReturnKind',
    FAULT: 'Fault',
    Header: 'Header',
    Block: 'BlockField',
    Callee: 'CalleeField',
    Spill: 'SpillField',
  };
  const { FOREIGN_POINTER } = fields;
  return [
    ...Object.entries({ MAX_ARGS, MAX_BLOCKS, MAX_CALLS, STAGING_STRIDE, FOREIGN_POINTER }),
    ...Object.entries(enums).flatMap(([prefix, name]) =>
      Object.entries(modules[name] as object)
        .filter(([, value]) => typeof value === 'number')
        .map(([member, value]): [string, number] => [`${prefix}.${member}`, value]),
    ),
  ];
}

/** The first number in which the addon differs from this build, if any does. */
export function layoutDifference(theirs: Readonly<Record<string, number>> = {}): string | undefined {
  const sides = [Object.entries(theirs), ourNumbers()];
  const [inC, here] = sides.map((entries) => new Map(entries.map(([name, value]) => [plain(name), value])));
  const [name] = sides.flat().find(([own]) => inC.get(plain(own)) !== here.get(plain(own))) ?? [];
  return (
    name &&
    `it has ${inC.get(plain(name)) ?? 'nothing'} for ${name}, where the harness has ${here.get(plain(name)) ?? 'nothing'}`
  );
}
