// Boundary classes for the functions whose own classes do not follow from their parameters.
import type { Frame } from '../case/frame.js';
import type { Cases } from '../contract/spec.js';
import { operandText, rememberShort } from './texts.js';

export type Classes = NonNullable<Cases['boundaries']>;

/** Classes by what a string argument matches. The first class reads the string, for all of them. */
export function byText(position: number, patterns: Readonly<Record<string, RegExp>>): Classes {
  const tests = Object.values(patterns);
  const matchesOf = rememberShort((text) => {
    let bits = 0;
    for (let i = 0; i < tests.length; i++) bits |= Number(tests[i].test(text)) << i;
    return bits;
  });
  let matches = 0;
  const first = (frame: Frame): boolean =>
    ((matches = matchesOf(operandText(frame.args[position]))) & 1) === 1;
  return Object.fromEntries(
    Object.keys(patterns).map((name, i) => [name, i === 0 ? first : () => ((matches >> i) & 1) === 1]),
  );
}
