// Learns which C functions run which parts of the ports, so that a mutant's cases go where they can kill it.
import { isFunction } from '@babel/types';
import MagicString from 'magic-string';
import { type Linker, resolveImport } from './link.js';
import type { Mutant } from './mutants.js';
import { type Sources, spanOf, visitCode } from './sources.js';
import type { MutantRun } from './trial.js';

const CASES = 4096;

function withProbes(file: string, source: string): string {
  const text = new MagicString(source);
  visitCode(source, (node, ancestors) => {
    if (!isFunction(node) || ancestors.some((outer) => isFunction(outer))) return;
    const probe = `entered.add(${JSON.stringify(`${file}:${node.start}`)})`;
    const [start, end] = spanOf(node.body);
    if (node.body.type === 'BlockStatement') text.appendLeft(start + 1, `${probe};`);
    else text.appendLeft(start, `(${probe}, `).appendRight(end, ')');
  });
  return text.toString();
}

export class Reach {
  /** For each C function, the functions of the ports that it entered, as `file:start`. */
  private readonly entered = new Map<string, string[]>();

  constructor(
    private readonly sources: Sources,
    linker: Linker,
    trial: MutantRun,
  ) {
    const entered = new Set<string>();
    const probed = new Map([...sources].map(([file, source]) => [file, withProbes(file, source)]));
    const ports = linker.link(probed, { entered })();
    for (const name of trial.names) {
      entered.clear();
      if (trial.run(() => ports, [name], CASES, 10_000).fate !== 'survived')
        throw new Error(`${name} differs from glibc without any mutation`);
      this.entered.set(name, [...entered]);
    }
  }

  /** Code that no call entered, such as a constant, goes by its file, and by the file's importers if exported. */
  functionsFor({ file, owner, exported }: Mutant): string[] {
    const direct = this.entering((place) => place === `${file}:${owner}`);
    if (direct.length > 0) return direct;
    const files = exported ? [file, ...this.importersOf(file)] : [file];
    return this.entering((place) => files.includes(place.split(':')[0]));
  }

  private entering(matches: (place: string) => boolean): string[] {
    return [...this.entered].filter(([, places]) => places.some(matches)).map(([name]) => name);
  }

  private importersOf(file: string): string[] {
    const imports = ([importer, source]: [string, string]): boolean =>
      [...source.matchAll(/ from '(.+)'/g)].some(([, path]) => resolveImport(importer, path) === file);
    return [...this.sources].filter(imports).map(([importer]) => importer);
  }
}
