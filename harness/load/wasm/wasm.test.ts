import asc from 'assemblyscript/asc';
import { expect } from 'vitest';
import loadWabt from 'wabt';
import { omissionsOf } from '../../execute/port.js';
import { caseOf } from '../../families/calls.js';
import { expectRefusal, test } from '../../testing/cli.js';
import { call, causesOf, contracts, judgeOf, loadedIn, trialOf } from '../../testing/in-process.js';

const wabt = await loadWabt();
const assembled = (text) => wabt.parseWat('lib.wat', `(module ${text})`).toBinary({}).buffer;
const load = (folder, text) => loadedIn(folder, folder.write('lib.wasm', assembled(text)));
const callsOf = async (name, { exports }, cases = 500) =>
  (await causesOf(trialOf(name, exports), { cases })).map((cause) => cause.call);
const verdictOn = ({ exports }, subject) => judgeOf(subject.function, exports).run(subject);

const MEMORY = '(memory (export "memory") 1)';

/** `more` runs with the length in $n. */
const strlen = (more = '') => `(func (export "strlen") (param $s i32) (result i32) (local $n i32)
  (loop (if (i32.load8_u (i32.add (local.get $s) (local.get $n)))
    (then (local.set $n (i32.add (local.get $n) (i32.const 1))) (br 1))))
  ${more} (local.get $n))`;
const ifThree = (action) => `(if (i32.eq (local.get $n) (i32.const 3)) (then ${action}))`;
const MISCOUNT = ifThree('(local.set $n (i32.const 4))');

const WASI = `
  (import "wasi_snapshot_preview1" "environ_sizes_get" (func $sizes (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_open" (func $open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
  ${MEMORY}
  (func $greet
    (if (call $sizes (i32.const 0) (i32.const 4)) (then unreachable))
    (if (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 8)) (then unreachable))
    (if (i32.eqz (call $open (i32.const 3) (i32.const 0) (i32.const 0) (i32.const 0) (i32.const 0)
      (i64.const 0) (i64.const 0) (i32.const 0) (i32.const 8))) (then unreachable)))
  (start $greet)
  (func (export "_start") (call $greet) (call $exit (i32.const 0)))`;

/** An allocator that fills all the memory that it finds, and then asks for more. */
const GREEDY = `(memory 1 1) (global $top (mut i32) (i32.const 0))
  (func $take (local $end i32)
    (drop (memory.grow (i32.const 1)))
    (local.set $end (i32.shl (memory.size) (i32.const 16)))
    (memory.fill (global.get $top) (i32.const 0) (i32.sub (local.get $end) (global.get $top)))
    (global.set $top (local.get $end)))`;

test.for([
  ['exports its memory', MEMORY, ''],
  ['imports a memory with a maximum', '(import "env" "memory" (memory 2 2))', ''],
  ['uses WASI as it starts', WASI, ''],
  ['has an allocator that takes all memory and never frees', GREEDY, '(call $take)'],
  [
    'takes the size of its memory as a bound',
    MEMORY,
    '(if (i32.ge_u (local.get $s) (i32.shl (memory.size) (i32.const 16))) (then unreachable))',
  ],
])('a module that %s is green when right, and red when wrong', async ([, head, more], { folder }) => {
  expect(await callsOf('strlen', await load(folder, head + strlen(more)), 1500)).toEqual([]);
  expect(await callsOf('strlen', await load(folder, head + strlen(more + MISCOUNT)))).toEqual([
    'strlen("aaa")',
  ]);
});

test.for(['incremental', 'minimal', 'stub'])(
  'AssemblyScript that allocates, with the %s runtime',
  async (runtime, { folder }) => {
    const calls = [];
    for (const result of ['bytes.length', 'bytes.length == 3 ? 4 : bytes.length']) {
      const source = `export function strlen(s: usize): i32 {
      const bytes = new Array<u8>();
      while (load<u8>(s)) bytes.push(load<u8>(s++));
      new ArrayBuffer(100_000);
      return ${result};
    }`;
      const { binary } = await asc.compileString(source, { runtime });
      calls.push(await callsOf('strlen', await loadedIn(folder, folder.write('lib.wasm', binary)), 3000));
    }
    expect(calls).toEqual([[], ['strlen("aaa")']]);
  },
);

test('a read past the last buffer traps, also with pages hidden', async ({ folder }) => {
  const port = await load(folder, GREEDY + strlen('(call $take) (drop (i32.load (local.get $s)))'));
  const subject = caseOf('strlen', '\0');
  const atEnd = { ...subject, buffers: [{ ...subject.buffers[0], atEnd: true }] };
  expect(verdictOn(port, atEnd).actual.failure.detail).toContain('out of bounds');
  expect(verdictOn(port, subject).divergence).toBeUndefined();
});

test('variadic arguments lie each at a multiple of its size, and a long has four bytes', async ({
  folder,
}) => {
  const port = await load(
    folder,
    `${MEMORY} (func (export "sprintf") (param $dst i32) (param i32) (param $list i32) (result i32)
      (memory.copy (local.get $dst) (local.get $list) (i32.const 32)) (i32.const 0))`,
  );
  const { actual } = verdictOn(port, caseOf('sprintf', '#'.repeat(32), '%ld%.0f%d%lld\0', -2n, 2, 7n, -3n));
  const view = new DataView(actual.buffers[0].buffer);
  expect([
    view.getInt32(0, true),
    view.getFloat64(8, true),
    view.getInt32(16, true),
    view.getBigInt64(24, true),
  ]).toEqual([-2, 2, 7, -3n]);
});

/** A search from the first element, in a module that neither exports its table nor lets it grow. */
const bsearch = (first) => `${MEMORY} (table 1 1 funcref) (type $compare (func (param i32 i32) (result i32)))
  (func (export "bsearch") (param $key i32) (param $at i32) (param $n i32) (param $size i32) (param $f i32) (result i32)
    (if (i32.eqz (local.get $f)) (then unreachable))
    (loop (if (i32.gt_u (local.get $n) (i32.const ${first})) (then
      (if (i32.eqz (call_indirect (type $compare) (local.get $key) (local.get $at) (local.get $f))) (then (return (local.get $at))))
      (local.set $at (i32.add (local.get $at) (local.get $size)))
      (local.set $n (i32.sub (local.get $n) (i32.const 1)))
      (br 1))))
    (i32.const 0))`;

test('a comparator is passed through the table', async ({ folder }) => {
  expect(await callsOf('bsearch', await load(folder, bsearch(0)))).toEqual([]);
  expect(await callsOf('bsearch', await load(folder, bsearch(1)))).toEqual([
    expect.stringMatching(/, 1, 1, by_byte\)$/),
  ]);
});

/** One stream at a time. */
const streams = (extension, state) => `${MEMORY}
  (global $start (mut i32) (i32.const 0)) (global $size (mut i32) (i32.const 0))
  (global $at (mut i32) (i32.const 0)) (global $eof (mut i32) (i32.const 0))
  (func (export "fmemopen") (param i32 i32 i32) (result i32)
    (global.set $start (local.get 0)) (global.set $size (local.get 1))
    (global.set $at (i32.const 0)) (global.set $eof (i32.const 0)) (i32.const 8))
  (func ${state ? '(export "ftell")' : ''} (param i32) (result i32) (global.get $at))
  (func (export "feof") (param i32) (result i32) (global.get $eof))
  (func (export "fgetc") (param i32) (result i32)
    (if (i32.eq (global.get $at) (global.get $size)) (then (global.set $eof (i32.const 1)) (return (i32.const -1))))
    (i32.load8_${extension} (i32.add (global.get $start) (global.get $at)))
    (global.set $at (i32.add (global.get $at) (i32.const 1))))`;

test("streams are the module's own, from its fmemopen", async ({ folder }) => {
  expect(await callsOf('fgetc', await load(folder, streams('u', true)))).toEqual([]);
  expect(await callsOf('fgetc', await load(folder, streams('s', true)))).toHaveLength(1);
  const blind = await load(folder, streams('u', false));
  expect([await callsOf('fgetc', blind), omissionsOf(blind.exports.fgetc)]).toEqual([
    [],
    ['errno', 'streamState'],
  ]);
});

test('what cannot be called is skipped with the reason', async ({ folder }) => {
  const empty = (name, count) => `(func (export "${name}") (param ${'i32 '.repeat(count)}))`;
  const port = await load(folder, MEMORY + empty('strcmp', 1) + empty('qsort', 4) + empty('fgetc', 1));
  expect(['strcmp', 'qsort', 'fgetc'].map((name) => port.whySkipped(contracts.get(name)))).toEqual(
    ['and not 2', 'no table', 'fmemopen'].map((words) => expect.stringContaining(words)),
  );
});

test('a call of abort is a finding, and one of an import that we lack is not', async ({ folder }) => {
  const calling = (name) =>
    load(folder, `(import "env" "${name}" (func $f)) ${MEMORY} ${strlen(ifThree('(call $f)'))}`);
  expect(await callsOf('strlen', await calling('abort'))).toEqual(['strlen("aaa")']);
  await expect(callsOf('strlen', await calling('log'))).rejects.toThrow(
    'import env.log, which libcdiff does not provide',
  );
});

test('a trap is a finding that replays', async ({ folder }) => {
  const port = folder.write('lib.wasm', assembled(MEMORY + strlen(ifThree('unreachable'))));
  const { reports } = await folder.fuzz(port, { runs: 300, 'max-len': 64 });
  expect(reports).toMatchObject([{ call: 'strlen("aaa")', summary: expect.stringContaining('unreachable') }]);
  expect((await folder.follow(reports[0].reproduce)).exitCode).toBe(1);
});

test('a file that is not wasm is refused', async ({ folder }) => {
  folder.write('lib.wasm', 'not wasm');
  expectRefusal(await folder.cli('fuzz --port lib.wasm'), /lib\.wasm: the port does not load/);
});

test('JavaScript can import a module', async ({ folder }) => {
  folder.write(
    'digit.wasm',
    assembled(
      '(func (export "test") (param i32) (result i32) (i32.lt_u (i32.sub (local.get 0) (i32.const 48)) (i32.const 10)))',
    ),
  );
  const port = folder.write(
    'port.mjs',
    "import { test } from './digit.wasm'; export const isdigit = (_, c) => test(c);",
  );
  expect(await callsOf('isdigit', await loadedIn(folder, port))).toEqual([]);
});

/** In the shape of Emscripten's output. .ci/emscripten.js tries the compiler's own. */
const INSTANCE = `function instance() {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(require('fs').readFileSync(__dirname + '/lib.wasm')));
  return { HEAPU8: new Uint8Array(exports.memory.buffer), _strlen: exports.strlen, _malloc: exports.malloc, ___errno_location: () => 16 };
}`;
const HEAP = `(memory (export "memory") 16 16) (data (i32.const 8) "\\00\\04")
  (func (export "malloc") (param i32) (result i32)
    (i32.load (i32.const 8)) (i32.store (i32.const 8) (i32.add (i32.load (i32.const 8)) (local.get 0))))`;

test.for([
  ['an instance', 'module.exports = instance();'],
  ['a promise', 'module.exports = Promise.resolve(instance());'],
  [
    'a factory that works once',
    'let made; module.exports = async () => (made ? null : (made = instance()));',
  ],
  [
    'one that is still starting',
    'setTimeout(() => Object.assign(exports, instance()).onRuntimeInitialized());',
  ],
])("Emscripten's module is a port as %s", async ([, ending], { folder }) => {
  const glue = folder.write('lib.js', `${INSTANCE} ${ending}`);
  const portWith = (more) => (
    folder.write('lib.wasm', assembled(HEAP + strlen(more))),
    loadedIn(folder, glue)
  );
  expect(await callsOf('strlen', await portWith(''))).toEqual([]);

  // The fourth call sets Emscripten's ERANGE.
  const count = '(i32.store (i32.const 32) (local.tee $s (i32.add (i32.load (i32.const 32)) (i32.const 1))))';
  const port = await portWith(
    `${count} (if (i32.eq (local.get $s) (i32.const 4)) (then (i32.store (i32.const 16) (i32.const 68))))`,
  );
  const errnos = (exports) =>
    [1, 2, 3, 4].map(() => verdictOn({ exports }, call('strlen', { s: '\0' }, 's')).actual.errno);
  expect([errnos(port.exports), errnos(await port.copy())]).toEqual([
    [0, 0, 0, 34],
    [0, 0, 0, 34],
  ]);
});

test('a module in the C locale is not held to UTF-8, unless it can be given that locale', async ({
  folder,
}) => {
  const ascii = `${MEMORY} (func (export "wctomb") (param $s i32) (param $wc i32) (result i32)
    (if (i32.gt_u (local.get $wc) (i32.const 127)) (then (return (i32.const -1))))
    (i32.store8 (local.get $s) (local.get $wc)) (i32.const 1))`;
  const setlocale = '(func (export "setlocale") (param i32 i32) (result i32) (local.get 1))';
  const whySkipped = async (text) => (await load(folder, text)).whySkipped(contracts.get('wctomb'));
  expect(await whySkipped(ascii)).toContain('needs to export setlocale');
  expect(await whySkipped(ascii + setlocale)).toBeUndefined();
});
