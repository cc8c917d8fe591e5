import { UsageError } from '../base/errors.js';
import { printable, suggestion } from '../base/text.js';

interface Named {
  readonly name: string;
  readonly family: string;
}

export function unknownFunction(name: string, known: readonly string[]): string {
  return `unknown function "${printable(name)}".${suggestion(name, known) || ' Run libcdiff list to see them all.'}`;
}

/** The entries that the words name, as functions or as families, in the catalog's order. */
export function select<Entry extends Named>(entries: readonly Entry[], words: readonly string[]): Entry[] {
  const known = entries.flatMap(({ name, family }) => [name, family]);
  const unknown = words.find((word) => !known.includes(word));
  if (unknown !== undefined) throw new UsageError(unknownFunction(unknown, known));
  return entries.filter(
    ({ name, family }) => words.length === 0 || words.includes(name) || words.includes(family),
  );
}
