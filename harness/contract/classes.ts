// Boundary classes, for the functions whose parameters do not tell them.
import type { Frame } from '../case/frame.js';
import type { Cases } from './spec.js';
import { operandText, rememberLast } from './text-args.js';

export type Classes = NonNullable<Cases['boundaries']>;

/** Classes by what a string argument matches. The first class reads the string, for all of them. */
export function byText(position: number, patterns: Readonly<Record<string, RegExp>>): Classes {
  let text = '';
  const entries = Object.entries(patterns).map(([name, pattern], i) => {
    const matches = rememberLast((subject) => pattern.test(subject));
    return [
      name,
      (frame: Frame) => matches(i === 0 ? (text = operandText(frame.args[position])) : text),
    ] as const;
  });
  return Object.fromEntries(entries);
}
