// Checks of what a contracts module gives us. It loads without a type check, so a misspelt option would be ignored.
// The bundled families use the blocks unchecked, since the compiler checks those.
import { inspect } from 'node:util';
import { clip, count, suggestion } from '../base/text.js';
import { returns } from './returns.js';

/** Gives what is wrong with a value, in a sentence about `subject`. */
export type Demand = (value: unknown, subject: string) => string | undefined;

const shown = (value: unknown): string =>
  typeof value === 'function' ? 'a function' : clip(inspect(value, { depth: 0, breakLength: Infinity }), 60);

/** `wanted` completes "it must be ...". */
const must =
  (wanted: string, holds: (value: unknown) => boolean): Demand =>
  (value, subject) =>
    holds(value) ? undefined : `${subject} must be ${wanted}, and not ${shown(value)}.`;

const optional =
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

const oneOf = (words: readonly string[]): Demand =>
  must(`one of ${words.join(', ')}`, (value) => words.includes(value as string));

/** An array or a regular expression is an object too, but not one with keys. */
const isMapping = (value: unknown): value is Record<string, unknown> =>
  /^\[object (Object|Module)]$/.test(Object.prototype.toString.call(value));

/** Suggests the name that a word could be a misspelling of, or else lists all the names. */
const hint = (word: string, known: readonly string[]): string =>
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

export const range = (...types: string[]): Demand[] =>
  ['the minimum', 'the maximum'].map((end) =>
    about(end, optional(must('a number', (value) => types.includes(typeof value)))),
  );

export const withOptions = (demands: Record<string, Demand>): Demand => optional(options(demands));

export const INPUT = { as: oneOf(['similar', 'needle', 'set']), grammar: anything, tokens: anything };

const numberOrName = must("a number or a parameter's name", (value) => /string|number/.test(typeof value));

export const byteCount: Demand = (value, block) => {
  const problem = about('the count', optional(numberOrName))(value, block);
  return typeof value === 'function'
    ? `${problem} To compute it, declare the parameter as bytes(), and give the function in the contract's "reads".`
    : problem;
};

const rules = must('an object of functions, such as { name: (args) => ... }', isMapping);

/** A spread copy of one of `returns` with a further key would look like an option. */
const result: Demand = (value, subject) => {
  const added = Object.keys(isMapping(value) ? value : {}).find((key) => !(key in returns.void));
  return added && `${subject} must be one of returns.*, which have no option "${added}".`;
};

export const SPEC = options({
  params: must('an object of blocks, by name', isMapping),
  returns: result,
  writes: rules,
  reads: rules,
  allocates: must("a function or a parameter's name", (value) => /function|string/.test(typeof value)),
  overlap: truth,
  requires: rules,
});

/** The same block, which first holds each argument to its demand. The loader adds the file and the line to what it throws. */
export function checked<Block extends (...args: never[]) => unknown>(
  name: string,
  block: Block,
  ...demands: Demand[]
): Block {
  return ((...args: never[]) => {
    const problem = demands.map((demand, i) => demand(args[i], `${name}()`)).find(Boolean);
    if (problem) throw new TypeError(problem);
    if (args.slice(demands.length).some((arg) => arg !== undefined))
      throw new TypeError(
        `${name}() takes ${count(demands.length, 'argument')}, but is given ${args.length}.`,
      );
    return block(...args);
  }) as Block;
}

/** Libraries ask any object for such keys as `then` and `toJSON`, and expect nothing. */
const PROBED = /^(then|toJSON|[_$].*)$/;

export const checkedReturns: typeof returns = new Proxy(returns, {
  get(known, key) {
    if (typeof key === 'symbol' || key in known || PROBED.test(key)) return Reflect.get(known, key);
    throw new TypeError(`returns has no "${key}".${hint(key, Object.keys(known))}`);
  },
});
