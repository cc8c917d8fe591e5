// Checks of what a contracts module gives us. It loads without a type check, so a misspelt option would be ignored.
import { inspect } from 'node:util';
import { clip, suggestion } from '../base/text.js';

/** Gives what is wrong with a value, in a sentence about `subject`. */
export type Demand = (value: unknown, subject: string) => string | undefined;

const shown = (value: unknown): string =>
  typeof value === 'function' ? 'a function' : clip(inspect(value, { depth: 0, breakLength: Infinity }), 60);

/** `wanted` completes "it must be ...". */
export const must =
  (wanted: string, holds: (value: unknown) => boolean): Demand =>
  (value, subject) =>
    holds(value) ? undefined : `${subject} must be ${wanted}, and not ${shown(value)}.`;

export const optional =
  (demand: Demand): Demand =>
  (value, subject) =>
    value === undefined ? undefined : demand(value, subject);

/** Makes the sentence about a part of its subject, as in "the minimum of double()". */
export const about =
  (part: string, demand: Demand): Demand =>
  (value, subject) =>
    demand(value, `${part} of ${subject}`);

/** For a value that is checked where it is used. */
export const anything: Demand = () => undefined;

export const text = must('a text', (value) => typeof value === 'string');

export const texts = must(
  'a list of texts',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
);

export const truth = must('true or false', (value) => typeof value === 'boolean');

export const oneOf = (words: readonly string[]): Demand =>
  must(`one of ${words.join(', ')}`, (value) => words.includes(value as string));

/** An array or a regular expression is an object too, but not one with keys. */
export const isMapping = (value: unknown): value is Record<string, unknown> =>
  /^\[object (Object|Module)]$/.test(Object.prototype.toString.call(value));

/** Suggests the name that a word could be a misspelling of, or else lists all the names. */
export const hint = (word: string, known: readonly string[]): string =>
  suggestion(word, known) || ` It has ${known.join(', ')}.`;

/** An object with some of these keys, and no other. */
export const options =
  (demands: Readonly<Record<string, Demand>>): Demand =>
  (value, subject) => {
    const known = Object.keys(demands);
    if (!isMapping(value))
      return `${subject} takes an object with the options ${known.join(', ')}, and not ${shown(value)}.`;
    return Object.entries(value)
      .map(([key, own]) =>
        known.includes(key)
          ? optional(demands[key])(own, `"${key}" of ${subject}`)
          : `${subject} has no option "${key}".${hint(key, known)}`,
      )
      .find(Boolean);
  };
