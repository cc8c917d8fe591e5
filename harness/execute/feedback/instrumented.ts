import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { compileFunction } from 'node:vm';
import { packagePath } from '../../base/package.js';
import type { Exports } from '../load/module.js';
import { ownExport } from '../load/own-package.js';
import type { Bundle } from './bundle.js';
import { Probe } from './probe.js';
import { type Inventory, PROBE } from './sites.js';

/** A port with probes in its own files. Packages that it imports are left as they are. */
export interface Instrumented {
  readonly inventory: Inventory;
  readonly probe: Probe;
  /** A copy with fresh state. Unlike an import it costs next to nothing, and it is freed when it is dropped. */
  instantiate(): Exports;
}

export const BUNDLED_SOURCE = packagePath('ports/index.ts');
const PREBUILT = packagePath('dist/ports/instrumented.bin');

/** The parser is loaded only once it is needed. */
async function bundleOf(entry: string): Promise<Bundle> {
  return (await import('./bundle.js')).bundlePort(entry);
}

function moveFiles(bundle: Bundle, move: (file: string) => string): Bundle {
  for (const owner of new Set(bundle.inventory.sites.map((site) => site.owner)))
    if (owner) Object.assign(owner, { file: move(owner.file) });
  return bundle;
}

/** The bundled ports are many files, so the build instruments them once for all runs. */
export async function prebuildBundledPorts(): Promise<void> {
  writeFileSync(
    PREBUILT,
    serialize(moveFiles(await bundleOf(BUNDLED_SOURCE), (file) => relative(packagePath('.'), file))),
  );
}

/** Undefined when this Node cannot read what the build's Node wrote. */
function prebuilt(): Bundle | undefined {
  try {
    return moveFiles(deserialize(readFileSync(PREBUILT)) as Bundle, packagePath);
  } catch {
    return undefined;
  }
}

/** Throws, with the reason in a few words, when the port cannot be instrumented. */
export async function instrumentPort(path: string): Promise<Instrumented> {
  const entry = realpathSync(path);
  const { code, inventory } = (path === BUNDLED_SOURCE ? prebuilt() : undefined) ?? (await bundleOf(entry));
  const fromPort = createRequire(entry);
  const require = Object.assign(
    (specifier: string): unknown => fromPort(ownExport(specifier) ?? specifier),
    fromPort,
  );
  const probe = new Probe(inventory);
  const factory = compileFunction(code, ['module', 'exports', 'require', '__filename', '__dirname', PROBE]);
  const instantiate = (): Exports => {
    const module = { exports: {} };
    factory.call(module.exports, module, module.exports, require, entry, dirname(entry), probe);
    probe.clear();
    return module.exports;
  };
  instantiate();
  return { inventory, probe, instantiate };
}
