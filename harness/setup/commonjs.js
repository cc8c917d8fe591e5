// The package's exports for `require`: jest, by default, cannot load an ES module, and tsc reads a file's types by its kind.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';

const FOLDER = 'dist/cjs';

/** The test API starts processes and gets their messages, which it must do outside a test runner's sandbox. */
const outsideSandbox = (path) => `'use strict';
const { createRequire } = require('node:vm').runInThisContext('process').getBuiltinModule('node:module');
const api = createRequire(__filename)(${JSON.stringify(path)});
for (const name of Object.keys(api)) exports[name] = api[name];
`;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Copies a file of declarations, and those that it imports. */
function copyTypes(root, file) {
  const target = join(root, FOLDER, file);
  if (existsSync(target)) return;
  const text = readFileSync(join(root, 'dist', file), 'utf8');
  write(target, text);
  for (const [, path] of text.matchAll(/(?:from |import\()['"](\.[^'"]+)\.js['"]/g))
    copyTypes(root, join(dirname(file), `${path}.d.ts`));
}

export async function writeCommonJs(root) {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  write(join(root, FOLDER, 'package.json'), '{ "type": "commonjs" }\n');
  for (const [name, { require: own, default: module }] of Object.entries(exports)) {
    if (!own) continue;
    const [source, outfile] = [join(root, module), join(root, own)];
    copyTypes(root, relative(join(root, 'dist'), source).replace(/\.js$/, '.d.ts'));
    if (name === '.') write(outfile, outsideSandbox(relative(dirname(outfile), source)));
    else
      await build({
        absWorkingDir: root,
        entryPoints: [source],
        outfile,
        bundle: true,
        format: 'cjs',
        platform: 'node',
      });
  }
}
