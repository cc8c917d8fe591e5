import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { Rng } from '../../harness/base/rng.js';
import { applyMutant, mutantsOf } from './mutants.js';
import { bundledSources } from './sources.js';

const compiled = (source) => transformSync(source, { loader: 'ts', minifyWhitespace: true }).code;

test('mutants have keys that outlast moved lines, and each compiles to different code', () => {
  const small = 'function f(n: 1 | 2) {\n  if (n < 2) g();\n}';
  expect(mutantsOf('f.ts', `\n\n${small}`).map(({ key }) => key)).toEqual([
    'f: «if (n < 2) g();» dropped',
    'f: if («n < 2») g(); with <=',
    'f: if («n < 2») g(); with >=',
    'f: n < «2» -> 3',
    'f: n < «2» -> 1',
    'f: «g();» dropped',
  ]);

  const rng = new Rng(1);
  for (const [file, source] of bundledSources()) {
    const mutants = mutantsOf(file, source);
    expect(new Set(mutants.map(({ key }) => key)).size).toBe(mutants.length);
    for (const mutant of mutants.filter(() => rng.oneIn(20)))
      expect(compiled(applyMutant(source, mutant)), mutant.key).not.toBe(compiled(source));
  }
});
