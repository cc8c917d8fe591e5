// A regular language, declared once. Its pattern, its random texts, the simpler forms of a text and what is
// remarkable about one all follow from the declaration.
import { hex } from '../../base/text.js';
import type { Draw } from '../ingredients/draw.js';
import { drawLength, drawPosition } from '../ingredients/lengths.js';
import type { Traits } from '../traits.js';

export interface Grammar {
  /** The source of a regular expression. It has no numbered groups. */
  readonly pattern: string;
  readonly plainest: string;
  draw(draw: Draw): string;
  /** `simpler` and `traits` take a text that the pattern matches whole. */
  simpler(text: string): Iterable<string>;
  traits(text: string): Traits;
}

type Piece = Grammar | string;

/** Only this many items of a repetition are simplified, or give traits. */
const MAX_ITEMS = 64;

const none = (): never[] => [];
const escaped = (text: string): string => text.replace(/\W/g, (letter) => `\\x${hex(letter.charCodeAt(0))}`);

export function grammarOf(piece: Piece): Grammar {
  if (typeof piece !== 'string') return piece;
  return { pattern: escaped(piece), plainest: piece, draw: () => piece, simpler: none, traits: none };
}

/** From `least` to `most` of these bytes. It offers no simpler texts, since the general shrink passes find those. */
export function letters(members: string, least = 1, most = Infinity): Grammar {
  return {
    pattern: `[${escaped(members)}]{${least},${most === Infinity ? '' : most}}`,
    plainest: members[0].repeat(least),
    draw({ rng, maxLen }) {
      const count = least === most ? least : Math.min(most, least + drawLength(rng, maxLen));
      let text = '';
      while (text.length < Math.min(count, 61)) text += rng.pick(members);
      return text.padEnd(count, text);
    },
    simpler: none,
    traits: none,
  };
}

export function sequence(...pieces: Piece[]): Grammar {
  const parts = pieces.map(grammarOf);
  let whole: RegExp | undefined;
  const split = (text: string): string[] => {
    whole ??= new RegExp(`^${parts.map(({ pattern }, i) => `(?<_${i}>${pattern})`).join('')}$`);
    const { groups = {} } = whole.exec(text) ?? {};
    return parts.map((_, i) => groups[`_${i}`] ?? '');
  };
  return {
    pattern: parts.map(({ pattern }) => pattern).join(''),
    plainest: parts.map(({ plainest }) => plainest).join(''),
    draw: (draw) => parts.map((own) => own.draw(draw)).join(''),
    *simpler(text) {
      const texts = split(text);
      // The last parts are the likeliest to be optional, so they are simplified first.
      for (let i = parts.length - 1; i >= 0; i--)
        for (const other of parts[i].simpler(texts[i])) yield texts.with(i, other).join('');
    },
    traits: (text) => split(text).flatMap((own, i) => parts[i].traits(own)),
  };
}

export interface Choice extends Grammar {
  /** The options that are plain texts, simplest first. */
  readonly texts: readonly string[];
}

/** One of the options, simplest first. Each may have a weight in drawing, and a trait. */
export function choice(...given: (Piece | readonly [Piece, weight: number, trait?: string])[]): Choice {
  const options = given.map((own) =>
    typeof own === 'string' || 'pattern' in own ? ([own, 1] as const) : own,
  );
  const grammars = options.map(([piece]) => grammarOf(piece));
  const weighted = options.flatMap(([, weight], i) => new Array<Grammar>(weight).fill(grammars[i]));
  const wholes = grammars.map(({ pattern }) => new RegExp(`^${pattern}$`));
  const indexOf = (text: string): number => wholes.findIndex((whole) => whole.test(text));
  // A regular expression takes the first option that matches, so the longer ones must come first.
  const longestFirst = grammars.toSorted((a, b) => b.plainest.length - a.plainest.length);
  const texts = grammars.map(({ plainest }) => plainest);
  return {
    pattern: `(?:${longestFirst.map(({ pattern }) => pattern).join('|')})`,
    plainest: texts[0],
    texts,
    draw: (draw) => draw.rng.pick(weighted).draw(draw),
    *simpler(text) {
      const index = indexOf(text);
      yield* texts.slice(0, Math.max(0, index));
      yield* grammars[index]?.simpler(text) ?? [];
    },
    traits(text) {
      const index = indexOf(text);
      return index < 0 ? [] : [options[index][2], ...grammars[index].traits(text)];
    },
  };
}

export const optional = (piece: Piece, trait?: string): Grammar => choice('', [piece, 1, trait]);

/**
 * After the least, each further item comes with a chance of 1 in `rarity`. With `long`, there are now and then very
 * many.
 */
export function repeated(
  item: Grammar,
  { least = 0, most = Infinity, rarity = 1.25, long = false } = {},
): Grammar {
  const next = new RegExp(item.pattern, 'gy');
  const split = (text: string): string[] => {
    const items = [];
    for (const [own] of text.matchAll(next)) if (own === '' || items.push(own) === MAX_ITEMS) break;
    return items;
  };
  return {
    pattern: `(?:${item.pattern}){${least},${most === Infinity ? '' : most}}`,
    plainest: item.plainest.repeat(least),
    draw(draw) {
      const { rng, maxLen } = draw;
      let count = least + (long && rng.oneIn(8) ? drawLength(rng, maxLen) : 0);
      while (rng.below(1024) * rarity < 1024) count++;
      let text = '';
      for (let i = 0; i < Math.min(count, most) && text.length <= maxLen; i++) text += item.draw(draw);
      return text;
    },
    *simpler(text) {
      const items = split(text);
      const rest = text.slice(items.join('').length);
      for (let i = 0; i < items.length && items.length > least; i++)
        yield items.toSpliced(i, 1).join('') + rest;
      for (const [i, own] of items.entries())
        for (const other of item.simpler(own)) yield items.with(i, other).join('') + rest;
    },
    traits: (text) => split(text).flatMap((own) => item.traits(own)),
  };
}

/** The grammar, with more traits for each of its texts. */
export function marked<Own extends Grammar>(grammar: Own, more: string | ((text: string) => Traits)): Own {
  return {
    ...grammar,
    traits: (text) => [...grammar.traits(text), ...(typeof more === 'string' ? [more] : more(text))],
  };
}

/** Cuts the text short, or spoils it in one place with a byte or a token. */
export function damage({ rng, palette }: Draw, text: string, tokens: readonly string[]): string {
  const at = drawPosition(rng, text.length + 1);
  const foreign =
    rng.oneIn(6) || tokens.length === 0 ? String.fromCharCode(palette.anyByte()) : rng.pick(tokens);
  const [head, tail] = [text.slice(0, at), text.slice(at)];
  return rng.pick([
    head,
    head + foreign,
    head + foreign + tail,
    head + foreign + tail.slice(1),
    head + tail.slice(1),
  ]);
}
