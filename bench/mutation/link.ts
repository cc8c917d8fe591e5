// Joins the ports into one script. Every mutant gets a copy of its own, so none sees another's state.
import { posix } from 'node:path';
import { compileFunction } from 'node:vm';
import { transformSync } from 'esbuild';
import type { PortFunction } from '../../harness/execute/port.js';
import type { Sources } from './sources.js';

export type Ports = Readonly<Record<string, PortFunction>>;
type Factory = (module: { exports: object }, require: (path: string) => object) => void;

function factoryText(file: string, source: string): string {
  const { code } = transformSync(source, {
    loader: 'ts',
    format: 'cjs',
    target: 'es2023',
    logLevel: 'silent',
  });
  return `${JSON.stringify(file)}(module, require) {\n${code}}`;
}

export function resolveImport(importer: string, path: string): string {
  return posix.join(posix.dirname(importer), path).replace(/\.js$/, '.ts');
}

export class Linker {
  private readonly texts: Map<string, string>;

  constructor(sources: Sources) {
    this.texts = new Map([...sources].map(([file, source]) => [file, factoryText(file, source)]));
  }

  /** Compiles the ports with some files replaced. Calling the result runs their top level, which may hang. */
  link(changed: Sources = new Map(), globals: Record<string, unknown> = {}): () => Ports {
    const texts = new Map(this.texts);
    for (const [file, source] of changed) texts.set(file, factoryText(file, source));
    const script = compileFunction(
      `'use strict'; return {${[...texts.values()].join()}}`,
      Object.keys(globals),
    );
    const factories = script(...Object.values(globals)) as Record<string, Factory>;
    const loaded: Record<string, object> = {};
    const run = (file: string): object => {
      const module = { exports: {} };
      factories[file](module, (path) => load(resolveImport(file, path)));
      // Getters would slow every call between modules.
      return { ...module.exports };
    };
    const load = (file: string): object => (loaded[file] ??= run(file));
    return () => load('index.ts') as Ports;
  }
}
