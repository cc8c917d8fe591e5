// What the blocks of libcdiff/contracts accept. The bundled families use them unchecked, as the compiler checks those.
import { count } from '../base/text.js';
import {
  about,
  anything,
  type Demand,
  hint,
  isMapping,
  must,
  oneOf,
  optional,
  options,
  truth,
} from './demands.js';
import { returns } from './returns.js';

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
