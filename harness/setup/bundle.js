// Node takes longer to load a few hundred small modules than a short run takes to fuzz. So the two programs in
// dist/ are replaced by bundles of themselves, whose lazy parts stay lazy.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const PROGRAMS = ['cli/main.js', 'campaign/worker/main.js'];

function writeLicences(root, inputs) {
  const packages = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...packages].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, '')}\n\n${file ? readFileSync(join(root, folder, file), 'utf8') : ''}`;
  });
  writeFileSync(join(root, 'dist/harness/chunks/LICENSES.txt'), notices.join('\n\n'));
}

export async function bundlePrograms(root) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: PROGRAMS.map((program) => `dist/harness/${program}`),
    outdir: 'dist/harness',
    outbase: 'dist/harness',
    chunkNames: 'chunks/[name]-[hash]',
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // The CommonJS packages in a bundle still call require for Node's own modules.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    metafile: true,
    logLevel: 'error',
  });
  writeLicences(root, Object.keys(metafile.inputs));
}
