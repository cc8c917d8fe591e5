// Shows that Emscripten's own output is a port in each of its forms: green when its C is right, and red when it is not.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

const cli = fileURLToPath(new URL('../dist/harness/cli/main.js', import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'libcdiff-emscripten-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
// Debian keeps the packages that the compiler needs where only its own Node looks.
const run = execa({ cwd: work, env: { NODE_PATH: '/usr/share/nodejs' } });

const RIGHT = ['strlen', 'strdup', 'atol', 'atoll', 'qsort', 'getline'];
const HELPERS = ['malloc', 'free', 'fmemopen', 'ftell', 'feof', 'fclose', '__errno_location'];
const FORMS = {
  'plain.js': [],
  'factory.mjs': [
    '-O3',
    '-sMODULARIZE',
    '-sEXPORT_ES6',
    '-sALLOW_MEMORY_GROWTH',
    '-sMAXIMUM_MEMORY=4GB',
    '-sWASM_BIGINT',
  ],
  'standalone.wasm': [],
};

mkdirSync(join(work, 'empty'));
writeFileSync(join(work, 'wrong.c'), 'int toupper(int c) { return c >= 97 && c < 122 ? c - 32 : c; }');
const exported = [...RIGHT, ...HELPERS, 'toupper'].map((name) => `_${name}`);

for (const [port, flags] of Object.entries(FORMS)) {
  await run`emcc wrong.c -fno-builtin --no-entry -sEXPORTED_FUNCTIONS=${exported.join()} ${flags} -o ${port}`;
  const { stdout, stderr } = await run({
    reject: false,
  })`${process.execPath} ${cli} fuzz --port ${port} --seed 1 --runs 1000 --jobs 1 --corpus empty --stress all --json`;
  const { functions = {}, reports = [], untried = {} } = JSON.parse(stdout || '{}');
  const passed =
    RIGHT.every((name) => functions[name]?.compared > 0 && !functions[name].notCompared) &&
    (untried.high === undefined) === flags.includes('-sMAXIMUM_MEMORY=4GB') &&
    reports.length === 1 &&
    functions.toupper.divergences === 1;
  console.log(passed ? `${port}: only toupper is wrong` : `FAILED ${port}: ${stderr}\n${stdout}`);
  if (!passed) process.exitCode = 1;
}
