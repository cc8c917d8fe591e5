import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { compileFunction } from 'node:vm';
import { messageOf, orUndefined } from '../../base/errors.js';
import { groupBy } from '../../base/groups.js';
import { packagePath } from '../../base/package.js';
import { bundle, COPY } from '../bundle.js';
import type { Exports } from '../copy.js';
import { laterCopy, type Program } from '../program.js';
import { isInPackage, Sources } from '../sources.js';
import { Probe } from './probe.js';
import type { Inventory, Owner } from './sites.js';

/** A port with probes in it. */
export interface Instrumented {
  readonly inventory: Inventory;
  readonly probe: Probe;
  /** The functions that run while a copy loads. */
  readonly enteredAtLoad: ReadonlySet<Owner | undefined>;
  /** A copy with fresh state. */
  instantiate(): Promise<Exports>;
}

interface Prebuilt {
  readonly code: string;
  readonly inventory: Inventory;
}

export const BUNDLED_SOURCE = packagePath('ports/index.ts');
const PREBUILT = packagePath('dist/ports/instrumented.bin');

/** Parsing takes some 100 bytes of memory for each byte of source, and a port seldom is a large library. */
const PACKAGE_BYTES = 1 << 20;

/** A small package is likelier to be the port than a large one, so the budget goes to those first. */
function affordable(files: readonly string[]): Set<string> {
  const packages = groupBy(files.filter(isInPackage), (file) =>
    file.replace(/^(.*\/node_modules\/(@[^/]+\/)?[^/]+).*/s, '$1'),
  );
  const ordered = [...packages.values()]
    .map((own) => ({ own, size: own.reduce((sum, file) => sum + statSync(file).size, 0) }))
    .sort((a, b) => a.size - b.size);
  let budget = PACKAGE_BYTES;
  return new Set(ordered.flatMap(({ own, size }) => ((budget -= size) >= 0 ? own : [])));
}

/**
 * The port's own files with probes in them, and as many of its packages as the budget allows. Throws, with the
 * reason, if none can be had.
 */
async function instrumentFiles(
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

function moveFiles(prebuilt: Prebuilt, move: (file: string) => string): Prebuilt {
  for (const owner of new Set(prebuilt.inventory.sites.map((site) => site.owner)))
    if (owner) Object.assign(owner, { file: move(owner.file) });
  return prebuilt;
}

async function buildBundledPorts(): Promise<Prebuilt> {
  const { files } = await bundle(BUNDLED_SOURCE, BUNDLED_SOURCE, new Sources());
  const { texts, inventory } = await instrumentFiles(files);
  const { code } = await bundle(BUNDLED_SOURCE, BUNDLED_SOURCE, new Sources(texts));
  // A comment names each file by its whole path.
  return { code: code.replace(/^\/\/ .*$/gm, ''), inventory };
}

/** The bundled ports are many files, so the build instruments them once for all runs. */
export async function prebuildBundledPorts(): Promise<void> {
  const prebuilt = moveFiles(await buildBundledPorts(), (file) => relative(packagePath('.'), file));
  writeFileSync(PREBUILT, serialize(prebuilt));
}

async function started(
  copy: () => Promise<Exports>,
  inventory: Inventory,
  probe: Probe,
): Promise<Instrumented> {
  await copy();
  const reached = probe.reached.subarray(0, probe.reachedCount);
  const enteredAtLoad = new Set(Array.from(reached, (id) => inventory.sites[id].owner));
  probe.clear();
  return { inventory, probe, enteredAtLoad, instantiate: () => copy().finally(() => probe.clear()) };
}

export async function instrumentBundledPorts(): Promise<Instrumented> {
  // This Node may be unable to read what the build's Node wrote.
  const prebuilt = orUndefined(() => moveFiles(deserialize(readFileSync(PREBUILT)) as Prebuilt, packagePath));
  const { code, inventory } = prebuilt ?? (await buildBundledPorts());
  const probe = new Probe(inventory);
  // These ports import nothing from outside, so to run their bundle is to make a copy. Without the inner function,
  // their hot loops are slower.
  const run = compileFunction(`"use strict"; (() => {${code}\n})();`, [COPY, ...Object.keys(probe.calls)]);
  return started(() => new Promise((done) => run({ done }, ...Object.values(probe.calls))), inventory, probe);
}

/** Throws, with the reason in a few words, when the port cannot be instrumented. */
export async function instrumentPort(program: Program): Promise<Instrumented> {
  const { texts, inventory } = await instrumentFiles(program.files);
  const probe = new Probe(inventory);
  const rewritten = await program.rewritten(texts, probe.calls);
  return started(() => laterCopy(rewritten), inventory, probe);
}
