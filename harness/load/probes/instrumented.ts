import { readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { orUndefined } from '../../base/errors.js';
import { packagePath } from '../../base/package.js';
import { bundle, type Bundle } from '../bundle.js';
import type { Exports } from '../copy.js';
import { laterCopy, Program } from '../program.js';
import { Sources } from '../sources.js';
import { Probe } from './probe.js';
import { instrumentFiles } from './rewrite.js';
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
  readonly built: Bundle;
  readonly inventory: Inventory;
}

export const BUNDLED_SOURCE = packagePath('ports/index.ts');
const PREBUILT = packagePath('dist/ports/instrumented.bin');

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
  return { built: { code: code.replace(/^\/\/ .*$/gm, ''), map: '', files: [] }, inventory };
}

/** The bundled ports are many files, so the build instruments them once for all runs. */
export async function prebuildBundledPorts(): Promise<void> {
  const prebuilt = moveFiles(await buildBundledPorts(), (file) => relative(packagePath('.'), file));
  writeFileSync(PREBUILT, serialize(prebuilt));
}

async function started(program: Program, inventory: Inventory, probe: Probe): Promise<Instrumented> {
  const instantiate = (): Promise<Exports> => laterCopy(program).finally(() => probe.clear());
  await laterCopy(program);
  const enteredAtLoad = new Set(
    Array.from(probe.reached.subarray(0, probe.reachedCount), (id) => inventory.sites[id].owner),
  );
  probe.clear();
  return { inventory, probe, enteredAtLoad, instantiate };
}

export async function instrumentBundledPorts(): Promise<Instrumented> {
  // This Node may be unable to read what the build's Node wrote.
  const prebuilt = orUndefined(() => moveFiles(deserialize(readFileSync(PREBUILT)) as Prebuilt, packagePath));
  const { built, inventory } = prebuilt ?? (await buildBundledPorts());
  const probe = new Probe(inventory);
  return started(new Program(BUNDLED_SOURCE, new Sources(undefined, probe.calls), built), inventory, probe);
}

/** Throws, with the reason in a few words, when the port cannot be instrumented. */
export async function instrumentPort(program: Program): Promise<Instrumented> {
  const { texts, inventory } = await instrumentFiles(program.files);
  const probe = new Probe(inventory);
  return started(await program.rewritten(texts, probe.calls), inventory, probe);
}
