// Earlier releases named a failure by its sentence, and told a trait's role from its words.
import { constants } from 'node:os';
import type { Roles } from '../report-schema.js';

/** By id: the sentence that stood for it. These are frozen, and are not the ones that a reader sees. */
const SENTENCES = new Map([
  ['bad free', 'frees a pointer that is not a live block from malloc'],
  ['freed line', 'leaves a freed block as the line, which its caller will free'],
  ['short block', 'returns a block of N bytes, which is too small for its result'],
  ['memory cap', 'uses more than N MB of memory'],
  ['exit', 'ends its process with exit code N'],
  ['no element', 'passes the comparator a pointer to no element of the array'],
  ['key second', 'passes the comparator the key second'],
  ['no key', 'passes the comparator no pointer to the key'],
  ['dead block', 'a pointer that is not a live block from malloc'],
  ['capacity too small', 'a capacity that is too small for the line'],
  ['capacity too large', 'a capacity that is larger than the block'],
  ['low address', 'the address'],
  ['null', "JavaScript's null"],
  ['object', 'an object'],
  ['function', 'a function'],
  ['promise', 'a promise'],
  ['passed before', 'passed when the known list was written'],
  ...['boolean', 'number', 'bigint', 'string', 'symbol'].map((type) => [type, `the ${type}`] as const),
  ...Object.keys(constants.signals).map((name) => [name, `is killed by ${name}`] as const),
]);

const IDS = new Map(Array.from(SENTENCES, ([id, sentence]) => [sentence, id]));

/** Replaces the whole text, or the symptom in one such as `crash (exit)`. */
const translating =
  (table: ReadonlyMap<string, string>) =>
  (text: string): string =>
    table.get(text) ??
    text.replace(/(?<=^\S+ \((the C )?)(?!the C ).+(?=\)$)/, (own) => table.get(own) ?? own);

export const asId = translating(IDS);

/** Signatures keep these sentences, since file names, known lists and code-scanning alerts are keyed by them. */
export const asReleased = translating(SENTENCES);

/** For a report that does not list them. */
export function rolesByWords(head: string, symptoms: readonly string[], traits: readonly string[]): Roles {
  return {
    settings: traits.filter((id) => id.endsWith(')')),
    lengths: traits.filter((id) => /^(length|count|size) \d{3}/.test(id)),
    bytes: traits.filter((id) => /byte 0x..$/.test(id)),
    chance: symptoms.filter((id) => head === 'sequence' || /^(matches|stores) /.test(id)),
  };
}
