// Node takes longer to load a few hundred small modules than a short run takes to fuzz. So each of the two programs
// in dist/ becomes one script, whose lazy parts stay lazy, and a launcher that keeps V8's compiled code for it.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const PROGRAMS = { cli: 'cli/main.js', worker: 'worker/main.js' };
/** Each is a script of its own, which is loaded only by a run that needs it. */
const LIBRARIES = ['zod', 'yaml', 'fast-check', 'execa', '@babel/parser', 'wasmparser'];
const FOLDER = 'dist/harness/programs';

function writeLicences(root, inputs) {
  const packages = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...packages].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, '')}\n\n${file ? readFileSync(join(root, folder, file), 'utf8') : ''}`;
  });
  writeFileSync(join(root, FOLDER, 'LICENSES.txt'), notices.join('\n\n'));
}

/** Our messages are in English, and so are zod's. */
const withoutLocales = {
  name: 'locales',
  setup: (own) => own.onLoad({ filter: /zod\/v4\/locales\/index\.js$/ }, () => ({ contents: '' })),
};

export async function bundlePrograms(root) {
  const common = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20', logLevel: 'error' };
  const scripts = {
    ...common,
    outdir: FOLDER,
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    // A script with cached code cannot import, so what stays outside it is required.
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__url' },
    metafile: true,
  };
  const programs = Object.entries(PROGRAMS).map(([out, entry]) => ({ in: `dist/harness/${entry}`, out }));
  const libraries = LIBRARIES.map((name) => ({ in: name, out: name }));
  const built = await Promise.all([
    build({ ...scripts, entryPoints: programs, external: LIBRARIES }),
    build({ ...scripts, entryPoints: libraries, plugins: [withoutLocales] }),
  ]);
  writeLicences(
    root,
    built.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
  );

  const digest = (name) =>
    createHash('sha1')
      .update(readFileSync(join(root, FOLDER, `${name}.cjs`)))
      .digest('hex');
  const ids = JSON.stringify(
    Object.fromEntries([...programs, ...libraries].map(({ out }) => [out, digest(out)])),
  );
  const launcher = (code, options) =>
    build({
      ...common,
      stdin: {
        contents: `import { launch } from './base/launch.js'; ${code}`,
        resolveDir: join(root, 'dist/harness'),
      },
      ...options,
    });
  // So large an allocation makes V8 collect garbage, which is quick only before the program has loaded.
  const startWorker = `import { STAGING_BYTES } from './case/limits.js';
    const staging = new ArrayBuffer(STAGING_BYTES);
    launch('worker', ${ids}).serve(staging);`;
  await Promise.all([
    launcher(`launch('cli', ${ids});`, {
      outfile: `dist/harness/${PROGRAMS.cli}`,
      format: 'esm',
      banner: { js: '#!/usr/bin/env node' },
    }),
    // Node starts CommonJS sooner.
    launcher(startWorker, {
      outfile: `${FOLDER}/start-worker.cjs`,
      format: 'cjs',
      define: scripts.define,
      banner: { js: "const __url = require('node:url').pathToFileURL(__filename).href;" },
    }),
  ]);
}
