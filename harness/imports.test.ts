import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from './base/package.js';

/** By file: those that it imports, be it only for types. */
function importsIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  const importsOf = (file) =>
    Array.from(
      readFileSync(join(folder, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g),
      ([, path]) => join(dirname(file), `${path}.ts`),
    );
  return new Map(files.map((file) => [file, importsOf(file)]));
}

/** The files of one circle, if there is any. */
function circleIn(imports) {
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return path.slice(path.indexOf(file));
    if (done.has(file)) return undefined;
    done.add(file);
    return (imports.get(file) ?? []).map((other) => visit(other, [...path, file])).find(Boolean);
  };
  return [...imports.keys()].map((file) => visit(file, [])).find(Boolean);
}

test('no imports run in a circle', () => {
  const imports = importsIn(packagePath('harness'));
  expect(circleIn(imports)).toBeUndefined();
  imports.get('base/errors.ts').push('base/files.ts');
  expect(circleIn(imports).sort()).toEqual(['base/errors.ts', 'base/files.ts']);
});
