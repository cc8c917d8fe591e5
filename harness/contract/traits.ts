// A trait is something remarkable about a case, such as a high byte or a negative width. A plain case has none.
import { distinct } from '../base/bytes.js';
import { cached } from '../base/lazy.js';
import { hex } from '../base/text.js';
import { classOf } from '../case/byte-classes.js';

/** @internal */
export interface Trait {
  /**
   * Known lists hold it, so it never changes. A trait that is a special case of another has a path for its id, as in
   * `float > %g`, and a case that has it has the other too.
   */
  readonly id: string;
  /** It describes the circumstances, as `(several calls)` does, and tells no cause from another. */
  readonly isSetting?: boolean;
  /** An operand is at least so long. */
  readonly isLength?: boolean;
  /** A reader who saw it in a report's case would take it for the cause. */
  readonly isOdd?: boolean;
  /** The one byte that it is about. */
  readonly byte?: number;
}

/** @internal A trait with nothing more to it may be given as its id. `false` and `undefined` stand for no trait. */
export type Traits = readonly (Trait | string | false | undefined | Traits)[];

/** @internal How an answer is wrong, such as `lacks a minus`. Known lists hold its id too. */
export interface Symptom {
  readonly id: string;
  /** It follows from an earlier wrong step, and says nothing of what that step was. */
  readonly isChance?: boolean;
}

export const WITHIN = ' > ';

const traitOf = (trait: Trait | string): Trait => (typeof trait === 'string' ? { id: trait } : trait);

export const setting = (name: string): Trait => ({ id: `(${name})`, isSetting: true });

export function odd(trait: Trait | string): Trait {
  // Every failing case comes through here, and a spread would take several times as long.
  const { id, isSetting, isLength, byte } = traitOf(trait);
  return { id, isSetting, isLength, isOdd: true, byte };
}

/** A result is longer than the room that the call has for it. */
export const CUT_SHORT = odd(setting('cut short'));

/** Each trait as a special case of the one before it. One within an odd trait or a length is so too. */
export function nested(...traits: (Trait | string)[]): Trait[] {
  const path: Trait[] = [];
  for (const trait of traits.map(traitOf)) {
    const outer = path.at(-1);
    path.push({
      id: outer ? outer.id + WITHIN + trait.id : trait.id,
      isSetting: trait.isSetting,
      isLength: outer?.isLength || trait.isLength,
      isOdd: outer?.isOdd || trait.isOdd,
      byte: trait.byte,
    });
  }
  return path;
}

/** Every step that a value has reached, each within the one before. */
export function ladder(
  value: number | bigint,
  steps: readonly (readonly [least: number, trait: Trait | string])[],
): Trait[] {
  return nested(...steps.filter(([least]) => value >= least).map(([, trait]) => trait));
}

const MAGNITUDES = [255, 4095, 65535];
/** Other numbers, such as a width, can be large in a short case. */
const LENGTHS = ['length', 'count', 'size'];

/** The trait of a number that is at least so large. */
export const atLeast = (name: string, least: number): Trait => ({
  id: `${name} ${least}+`,
  isLength: LENGTHS.includes(name),
});

export function magnitude(name: string, value: number): Trait[] {
  if (value < MAGNITUDES[0]) return [];
  return ladder(value, [
    ...MAGNITUDES.map((least) => [least, atLeast(name, least)] as const),
    [2 ** 31 - 1, `${name} huge`],
  ]);
}

/** Bytes that tables and regular expressions list one by one, or that end a range, so that each can be a cause of its own. */
const SINGLED_OUT = /[\0\t-\r"-/9-@Z-`z-\x7f\xa0\xff]/;

const BYTE_TRAITS = Array.from({ length: 256 }, (_, byte) => {
  const { name } = classOf(byte);
  return nested(
    ...(name === 'letter' || name === 'NUL' ? [] : [odd(name)]),
    ...(SINGLED_OUT.test(String.fromCharCode(byte)) ? [odd({ id: `byte 0x${hex(byte)}`, byte })] : []),
  );
});

export function unitTraits(unit: number): readonly Trait[] {
  return unit >>> 8 === 0 ? BYTE_TRAITS[unit] : nested('wide unit', ...(unit < 0 ? ['negative unit'] : []));
}

export const textTraits = (text: Uint8Array | Int32Array | string): Traits => distinct(text).map(unitTraits);

const isList = (traits: Trait | Traits): traits is Traits => Array.isArray(traits);

const paths = new Map<string, readonly Trait[]>();
const pathOf = (id: string): Trait[] => nested(...id.split(WITHIN));

/** Adds traits under their ids, each with those that it is a special case of. */
export function addTraits(all: Map<string, Trait>, traits: Traits = []): void {
  for (const trait of traits) {
    if (!trait) continue;
    if (typeof trait === 'string') addTraits(all, cached(paths, trait, pathOf));
    else if (isList(trait)) addTraits(all, trait);
    else if (!all.has(trait.id)) all.set(trait.id, trait);
  }
}
