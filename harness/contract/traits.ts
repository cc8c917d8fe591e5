// The words that traits are made of. A trait is something remarkable about a case: a plain case has none.
import { distinct } from '../base/bytes.js';
import { hex } from '../base/text.js';
import { classOf } from '../case/byte-classes.js';

/**
 * @internal One trait can be a special case of another, as in `float > %g`, and a case with it has both.
 * One in parentheses is only a setting, which tells no cause from another. What is not a string stands for a trait
 * that the case lacks.
 */
export type Traits = (string | false | undefined)[];

export const WITHIN = ' > ';

export const isSetting = (trait: string): boolean => trait.endsWith(')');

/** Every step that a value has reached, each within the one before. */
export function ladder(
  value: number | bigint,
  steps: readonly (readonly [least: number, trait: string])[],
): string | undefined {
  return (
    steps
      .filter(([least]) => value >= least)
      .map(([, trait]) => trait)
      .join(WITHIN) || undefined
  );
}

const MAGNITUDES = [255, 4095, 65535];

export function magnitude(name: string, value: number): string | undefined {
  if (value < MAGNITUDES[0]) return undefined;
  return ladder(value, [
    ...MAGNITUDES.map((least) => [least, `${name} ${least}+`] as const),
    [2 ** 31 - 1, `${name} huge`],
  ]);
}

/** Bytes that tables and regular expressions list one by one, or that end a range, so that each can be a cause of its own. */
const SINGLED_OUT = /[\t-\r"-/9-@Z-`z-\x7f\xa0\xff]/;

const BYTE_TRAITS = Array.from({ length: 256 }, (_, byte) => {
  const { name } = classOf(byte);
  const kind = name === 'letter' || name === 'NUL' ? [] : [name];
  return (
    [
      ...kind,
      ...(byte === 0 || SINGLED_OUT.test(String.fromCharCode(byte)) ? [`byte 0x${hex(byte)}`] : []),
    ].join(WITHIN) || undefined
  );
});

export function unitTrait(unit: number): string | undefined {
  return unit >>> 8 === 0 ? BYTE_TRAITS[unit] : unit < 0 ? 'wide unit > negative unit' : 'wide unit';
}

export const textTraits = (text: Uint8Array | Int32Array | string): Traits => distinct(text).map(unitTrait);

/** The byte that a trait singles out, if it does. */
export function singledOut(trait: string): number | undefined {
  return trait.startsWith('byte 0x', trait.length - 9) ? parseInt(trait.slice(-2), 16) : undefined;
}
