// Shows that, with no corpus and no hints, the worked examples find faults that their packages are known to have.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';

const root = fileURLToPath(new URL('..', import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'libcdiff-examples-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
const [empty, wasm] = [join(work, 'empty'), join(work, 'wasi-libc.wasm')];

const printing = (name, format, value) => ({
  function: name,
  buffers: { dst: '#'.repeat(16), format: `${format}\0` },
  args: name === 'snprintf' ? ['dst', 16, 'format', value] : ['dst', 'format', value],
});
const pair = (name, a, b) => ({ function: name, buffers: { a: `${a}\0`, b: `${b}\0` }, args: ['a', 'b'] });

/** `found` matches the call of a report with that cause. It may be simpler than `known`, the case to replay. */
const FAULTS = [
  {
    port: 'ports/examples/printj.ts',
    cause: 'printj rounds a tie away from zero',
    found: /"%\.0f", -?\d*[02468]\.5\)|"%\.2f", -?\d+\.[16]25\)/,
    known: printing('snprintf', '%.2f', 0.125),
  },
  {
    port: 'ports/examples/sprintf-js.ts',
    cause: 'sprintf-js ignores the precision of an integer',
    found: /"%\.[2-9][di]", -?\d\)/,
    known: printing('snprintf', '%.3d', 5),
  },
  {
    port: 'ports/examples/scanf.ts',
    cause: 'scanf drops a leading point',
    flags: '--seed 1 --runs 20000',
    found: /^sscanf\("\.\d", "%f"/,
    known: {
      function: 'sscanf',
      buffers: { s: '.5\0', format: '%f\0', out: '####' },
      args: ['s', 'format', 'out'],
    },
  },
  {
    port: 'ports/examples/locutus.ts',
    cause: 'locutus prints %X in lower case',
    found: /"%X", -?\d+\)/,
    known: printing('sprintf', '%X', 255),
  },
  {
    port: 'ports/examples/strftime.ts',
    cause: 'strftime counts the day of the year from 0 at midnight',
    flags: '--seed 1 --runs 3000 --max-len 64',
    found: /"%j"/,
    known: {
      function: 'strftime',
      buffers: {
        dst: '####',
        format: '%j\0',
        tm: `${'\0'.repeat(12)}\x01${'\0'.repeat(7)}d\0\0\0\x06${'\0'.repeat(31)}`,
      },
      args: ['dst', 4, 'format', 'tm'],
    },
  },
  {
    port: wasm,
    cause: 'wasi-libc does not find "" in ""',
    found: /^strcasestr\("", ""\)/,
    known: pair('strcasestr', '', ''),
  },
  {
    port: wasm,
    cause: 'wasi-libc orders a digit after a letter',
    found: /^strverscmp\(("[1-9]", "[a-z]"|"[a-z]", "[1-9]")\)/i,
    known: pair('strverscmp', '1', 'A'),
  },
  {
    port: wasm,
    cause: 'wasi-libc does not round %a',
    flags: '--seed 1 --runs 2000',
    found: /"%\.12a"/,
    known: printing('snprintf', '%.12a', 0.8),
  },
  {
    port: wasm,
    cause: 'wasi-libc sets EINVAL when strtol reads nothing',
    found: /^strtol\("", NULL, 10\)/,
    known: { function: 'strtol', buffers: { s: '\0' }, args: ['s', null, 10] },
  },
];

function diverges(...args) {
  const cli = join(root, 'dist/harness/cli/main.js');
  const { status, stderr } = spawnSync(process.execPath, [cli, ...args], { cwd: root, encoding: 'utf8' });
  if (status !== 0 && status !== 1) throw new Error(`libcdiff ${args.join(' ')} failed:\n${stderr}`);
  return status === 1;
}

function reportedCalls(port, name, out, flags = '--seed 1 --runs 10000 --max-len 64') {
  diverges('fuzz', name, '--port', port, '--corpus', empty, '--out', out, ...flags.split(' '));
  const read = (file) => parse(readFileSync(join(out, file), 'utf8'));
  return read('summary.yaml').reports.map((file) => read(file).call);
}

mkdirSync(empty);
execFileSync(join(root, 'ports/examples/wasi-libc.sh'), [wasm], { stdio: 'inherit' });

for (const [i, { port, cause, flags, found, known }] of FAULTS.entries()) {
  const calls = reportedCalls(port, known.function, join(work, `run${i}`), flags);
  const call = calls.find((text) => found.test(text));
  const file = join(work, `known${i}.json`);
  writeFileSync(file, JSON.stringify({ version: 1, cases: [known] }));
  const problem = !call
    ? `no report matches ${found} among:\n  ${calls.join('\n  ')}`
    : !diverges('replay', file, '--port', port) && `${JSON.stringify(known)} agrees with glibc`;
  console.log(problem ? `FAILED ${cause}: ${problem}` : `${cause}: ${call}`);
  if (problem) process.exitCode = 1;
}

const right = 'qsort bsearch atol fgets ungetc mktime lround mbrtowc wcsrtombs inet_pton'.split(' ');
const alarmed = diverges(
  'fuzz',
  ...right,
  '--seed',
  '1',
  '--runs',
  '2000',
  '--port',
  wasm,
  '--out',
  join(work, 'right'),
);
const { functions } = parse(readFileSync(join(work, 'right/summary.yaml'), 'utf8'));
const failed = alarmed || right.some((name) => !(functions[name]?.compared > 0));
console.log(`${failed ? 'FAILED ' : ''}wasi-libc agrees on ${right.join(', ')}`);
if (failed) process.exitCode = 1;
