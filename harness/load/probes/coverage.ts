import { displayPath } from '../../base/files.js';
import { cached, lazy } from '../../base/lazy.js';
import type { Owner, Site } from './sites.js';

/** What never ran in one function of the port's source. */
export interface Coverage {
  /** `file:line`. */
  readonly place: string;
  readonly name: string;
  /** None of it ran, so it lists no lines or branches. */
  readonly entered?: false;
  /** Each `12` or `12-14`. */
  readonly lines: string[];
  /** Each `line:column`, a test, and the outcome that it never had. */
  readonly branches: string[];
}

/** Each function's `file:line` is kept, since coverage is asked for after every guided unit. */
const places = new Map<Owner, string>();

/** `reached` is not zero for each site that ran. A function that runs as the port loads, to fill a table, is no gap. */
export function coverageOf(
  sites: readonly Site[],
  reached: ArrayLike<number>,
  enteredAtLoad: ReadonlySet<Owner | undefined>,
): Coverage[] {
  const entered = new Set(sites.filter((_, id) => reached[id] !== 0).map(({ owner }) => owner));
  const all = new Map<Owner, Coverage>();
  for (const [id, { owner, kind, line, endLine, column, test, outcome }] of sites.entries()) {
    if (!owner || (!entered.has(owner) && enteredAtLoad.has(owner))) continue;
    const gaps = cached(all, owner, () => {
      const place = cached(places, owner, () => `${displayPath(owner.file)}:${owner.line}`);
      const never = !entered.has(owner) && { entered: false as const };
      return { place, name: owner.name, ...never, lines: [], branches: [] };
    });
    if (reached[id] !== 0 || gaps.entered === false) continue;
    if (kind === 'block') gaps.lines.push(line === endLine ? `${line}` : `${line}-${endLine}`);
    if (kind === 'branch') gaps.branches.push(`${line}:${column} ${test} was never ${outcome}`);
  }
  return [...all.values()];
}

const inOrder = lazy(() => new Intl.Collator('en', { numeric: true }).compare);

/** Joins the coverage of several units or shards: a gap remains only if each one that entered the function has it. */
export function joinCoverage(all: readonly Coverage[]): Coverage[] {
  const total = new Map<string, Coverage>();
  for (const own of all) {
    const key = `${own.place} ${own.name}`;
    const before = total.get(key);
    const common = (gaps: 'lines' | 'branches'): string[] =>
      own[gaps].filter((gap) => before?.[gaps].includes(gap));
    if (!before || before.entered === false) total.set(key, own);
    else if (own.entered !== false)
      total.set(key, { ...own, lines: common('lines'), branches: common('branches') });
  }
  return [...total].sort(([a], [b]) => inOrder()(a, b)).map(([, coverage]) => coverage);
}
