// A resource that a case starts with has a key of its own in case files and reports, which its family declares.
import type { Given } from '../contract/resource.js';
import { GIVEN_RESOURCES } from '../families/given.js';

export const SECTION_KEYS = GIVEN_RESOURCES.map(({ given }) => given.key);

/** An object with each such key. Its type names none of them, so `entriesIn` is the way to read it. */
export const sections = (make: (type: string, given: Given) => unknown): object =>
  Object.fromEntries(GIVEN_RESOURCES.map(({ name, given }) => [given.key, make(name, given)]));

/** All that a document has under those keys. In a case a value names a buffer, and in an answer it is a state. */
export const entriesIn = <Value>(
  document: object,
): { name: string; value: Value; type: string; given: Given }[] =>
  GIVEN_RESOURCES.flatMap(({ name: type, given }) =>
    Object.entries((document as Record<string, Record<string, Value> | undefined>)[given.key] ?? {}).map(
      ([name, value]) => ({ name, value, type, given }),
    ),
  );
