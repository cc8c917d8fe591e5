import { readFileSync } from 'node:fs';
import { messageOf } from '../../base/errors.js';
import { packagePath } from '../../base/package.js';
import { isInPackage } from '../load/sources.js';
import { instrument } from './instrument.js';
import type { Inventory } from './sites.js';

/** Parsing takes some 100 bytes of memory for each byte of source, and a port seldom is a large library. */
const PACKAGE_FILE_BYTES = 256 << 10;
const PACKAGE_BYTES = 1 << 20;

/**
 * The port's own files with probes in them, and as many of its packages' as the budget allows. Throws, with the
 * reason, if none can be had.
 */
export function instrumentFiles(files: readonly string[]): {
  texts: Map<string, string>;
  inventory: Inventory;
} {
  const inventory: Inventory = { sites: [], comparisons: 0, literals: new Set() };
  const texts = new Map<string, string>();
  let budget = PACKAGE_BYTES;
  let obstacle = 'it is too large';
  for (const file of files) {
    if (!/\.[cm]?[jt]sx?$/.test(file) || file.startsWith(packagePath('dist/'))) continue;
    const source = readFileSync(file, 'utf8');
    if (isInPackage(file) && source.length > Math.min(budget, PACKAGE_FILE_BYTES)) continue;
    if (isInPackage(file)) budget -= source.length;
    try {
      texts.set(file, instrument(source, file, inventory));
    } catch (error) {
      obstacle = messageOf(error);
    }
  }
  if (texts.size === 0 && !files.every((file) => file.startsWith(packagePath('dist/'))))
    throw new Error(obstacle);
  return { texts, inventory };
}
