// What the probes in a port tell the generator: which code a case reached, and which values the port compared.
import { cached } from '../../base/lazy.js';

/** Two values that the port compared, and found unequal. */
export type Comparison = readonly [left: unknown, right: unknown];

/** A value that can be put into a case. Text has one character for each byte. */
export type Token = string | number | bigint;

/** How a case differs from all before it. */
export const enum Novelty {
  None,
  /** It ran some code a new number of times. */
  Count,
  /** It ran new code. */
  Site,
}

/** The sites, which are places with a probe, that one case reached. `counts` says by site how often. */
export interface Trace {
  readonly counts: Int32Array;
  readonly reached: Int32Array;
  readonly reachedCount: number;
}

/** Small counts are told apart exactly, so that matching one more byte of a keyword in a loop is progress. */
export function countBucket(count: number): number {
  return count <= 20 ? count - 1 : Math.min(31, 47 - Math.clz32(count));
}

/** All that the cases so far have reached. */
export class Reach {
  /** For each site, a bit for each `countBucket` that a case has had there. */
  readonly seen: Int32Array;

  constructor(siteCount: number) {
    this.seen = new Int32Array(siteCount);
  }

  add({ counts, reached, reachedCount }: Trace): Novelty {
    const { seen } = this;
    let novelty = Novelty.None;
    for (let i = 0; i < reachedCount; i++) {
      const site = reached[i];
      const bit = 1 << countBucket(counts[site]);
      if ((seen[site] & bit) !== 0) continue;
      novelty = seen[site] === 0 ? Novelty.Site : Math.max(novelty, Novelty.Count);
      seen[site] |= bit;
    }
    return novelty;
  }
}

const LONGEST_TOKEN = 256;
const MAX_MEMBERS = 32;
const MAX_COMPARISONS = 400;

function tokenOf(value: unknown): Token | undefined {
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : value;
  if (typeof value === 'bigint') return value;
  if (value instanceof Uint8Array && value.length <= LONGEST_TOKEN) return String.fromCharCode(...value);
  if (typeof value !== 'string' || value.length > LONGEST_TOKEN) return undefined;
  return /[^\0-\xff]/.test(value) ? Buffer.from(value).toString('latin1') : value;
}

/** A collection stands for its members, and a plain object for its keys. */
function membersOf(value: object): Iterable<unknown> {
  if (value instanceof Set || value instanceof Map) return value.keys();
  if (Array.isArray(value)) return value;
  return [Object.prototype, null].includes(Object.getPrototypeOf(value)) ? Object.keys(value) : [value];
}

function tokensOf(value: unknown): (Token | undefined)[] {
  if (typeof value !== 'object' || value === null) return [tokenOf(value)];
  const tokens = [];
  for (const member of membersOf(value)) if (tokens.push(tokenOf(member)) === MAX_MEMBERS) break;
  return tokens;
}

/** `seen` may have come from the case. Putting `wanted` in its place would make a comparison come out equal. */
export interface Hint {
  readonly seen: Token | undefined;
  readonly wanted: Token;
}

/** Either operand may be the one that came from the case, but a literal of the source is more likely the other. */
export function hintsOf(comparisons: readonly Comparison[], literals: ReadonlySet<Token>): Hint[] {
  const hints: Hint[] = [];
  const given = new Map<Token, Set<Token | undefined>>();
  const add = (seen: Token | undefined, wanted: Token | undefined): void => {
    if (wanted === undefined || wanted === '' || seen === wanted) return;
    const others = given.get(wanted) ?? new Set();
    if (others.size === 0) given.set(wanted, others);
    if (others.size < others.add(seen).size) hints.push({ seen, wanted });
  };
  for (let i = 0; i < comparisons.length && i < MAX_COMPARISONS; i++) {
    for (const a of tokensOf(comparisons[i][0])) {
      for (const b of tokensOf(comparisons[i][1])) {
        const fixedA = a !== undefined && literals.has(a);
        const fixedB = b !== undefined && literals.has(b);
        if (fixedB || !fixedA) add(a, b);
        if (fixedA || !fixedB) add(b, a);
      }
    }
  }
  return hints;
}

const sorted = new Map<ReadonlySet<Token>, readonly Token[]>();

/** The literals that can be put into a case. They are sorted, since files are instrumented in no fixed order. */
export function tokensAmong(literals: ReadonlySet<Token>): readonly Token[] {
  return cached(sorted, literals, () => {
    const tokens = [...literals].map((literal) => tokenOf(literal) ?? '').filter((token) => token !== '');
    const byKey = new Map(tokens.map((token) => [`${typeof token} ${token}`, token]));
    return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, token]) => token);
  });
}
