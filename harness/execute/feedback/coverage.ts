import { displayPath } from '../../base/files.js';
import type { Owner, Site } from './sites.js';

/** What never ran in one function of the port's source that was entered. */
export interface Coverage {
  /** `file:line`. */
  readonly place: string;
  readonly name: string;
  /** Each `12` or `12-14`. */
  readonly lines: string[];
  /** Each `line:column`, a test, and the outcome that it never had. */
  readonly branches: string[];
}

/** `reached` is not zero for each site that ran. */
export function coverageOf(sites: readonly Site[], reached: ArrayLike<number>): Coverage[] {
  const entered = new Map<Owner | undefined, Coverage>();
  for (let id = 0; id < sites.length; id++) {
    const owner = reached[id] !== 0 && sites[id].owner;
    if (!owner || entered.has(owner)) continue;
    entered.set(owner, {
      place: `${displayPath(owner.file)}:${owner.line}`,
      name: owner.name,
      lines: [],
      branches: [],
    });
  }
  for (let id = 0; id < sites.length; id++) {
    const gaps = reached[id] === 0 && entered.get(sites[id].owner);
    if (!gaps) continue;
    const { kind, line, endLine, column, test, outcome } = sites[id];
    if (kind === 'block') gaps.lines.push(line === endLine ? `${line}` : `${line}-${endLine}`);
    if (kind === 'branch') gaps.branches.push(`${line}:${column} ${test} was never ${outcome}`);
  }
  return [...entered.values()];
}

/** Adds a run's coverage to a total: a gap remains only if every run that entered the function has it. */
export function addCoverage(total: Map<string, Coverage>, more: readonly Coverage[] = []): void {
  for (const own of more) {
    const key = `${own.place} ${own.name}`;
    const { lines, branches } = total.get(key) ?? own;
    total.set(key, {
      ...own,
      lines: own.lines.filter((gap) => lines.includes(gap)),
      branches: own.branches.filter((gap) => branches.includes(gap)),
    });
  }
}

export function sortedCoverage(total: ReadonlyMap<string, Coverage>): Coverage[] {
  return [...total]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([, coverage]) => coverage);
}
