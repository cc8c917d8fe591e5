import { readFileSync, statSync } from 'node:fs';
import { messageOf } from '../../base/errors.js';
import { groupBy } from '../../base/groups.js';
import { packagePath } from '../../base/package.js';
import { isInPackage } from '../sources.js';
import type { Inventory } from './sites.js';

/** Parsing takes some 100 bytes of memory for each byte of source, and a port seldom is a large library. */
const PACKAGE_BYTES = 1 << 20;

/** A small package is likelier to be the port than a large one, so the budget goes to those first. */
function affordable(files: readonly string[]): Set<string> {
  const packages = groupBy(files.filter(isInPackage), (file) =>
    file.replace(/^(.*\/node_modules\/(@[^/]+\/)?[^/]+).*/s, '$1'),
  );
  const total = (own: readonly string[]): number => own.reduce((sum, file) => sum + statSync(file).size, 0);
  const ordered = [...packages.values()]
    .map((own) => ({ own, size: total(own) }))
    .sort((a, b) => a.size - b.size);
  let budget = PACKAGE_BYTES;
  return new Set(ordered.flatMap(({ own, size }) => ((budget -= size) >= 0 ? own : [])));
}

/**
 * The port's own files with probes in them, and as many of its packages as the budget allows. Throws, with the
 * reason, if none can be had.
 */
export async function instrumentFiles(
  files: readonly string[],
): Promise<{ texts: Map<string, string>; inventory: Inventory }> {
  // The parser is slow to load, and the bundled ports do not need it.
  const { instrument } = await import('./instrument.js');
  const inventory: Inventory = { sites: [], comparisons: 0, literals: new Set() };
  const texts = new Map<string, string>();
  const theirs = files.filter(
    (file) => /\.[cm]?[jt]sx?$/.test(file) && !file.startsWith(packagePath('dist/')),
  );
  const chosen = affordable(theirs);
  let obstacle = 'it is too large';
  for (const file of theirs.filter((own) => !isInPackage(own) || chosen.has(own))) {
    try {
      texts.set(file, instrument(readFileSync(file, 'utf8'), file, inventory));
    } catch (error) {
      obstacle = messageOf(error);
    }
  }
  if (texts.size === 0 && theirs.length > 0) throw new Error(obstacle);
  return { texts, inventory };
}
