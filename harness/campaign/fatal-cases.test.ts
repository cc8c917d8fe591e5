import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, vi } from 'vitest';
import { parse } from 'yaml';
import { strlenPort, test } from '../testing/cli.js';

const sleep = (ms) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms})`;
/** A row with flags has its workers in processes of their own. */
const APART = {};
const QUICK = { timeout: '100ms' };
const SMALL = { 'max-memory': 250, timeout: '10s' };

describe('the report is minimal, and other functions finish, when a port', () => {
  test.for([
    ['throws', 'throw new Error("no room")', 'throw', /no room/],
    ['loops', 'for (;;)', 'hang', /does not return/, QUICK],
    ['sleeps', sleep(Infinity), 'hang', /does not return/, QUICK],
    ['fills the heap', 'for (const all = []; ; ) all.push(Array(1e5).fill(0.5))', 'crash', /memory/, SMALL],
    [
      'fills typed arrays',
      'for (const all = []; ; ) all.push(new Uint8Array(1e7).fill(1))',
      'crash',
      /memory/,
      SMALL,
    ],
    ['exits', 'process.exit(0)', 'crash', /exit code 0/, APART],
    ['kills itself', 'process.kill(process.pid, "SIGKILL")', 'crash', /SIGKILL/, APART],
    ['writes far away', 'mem[mem.length >> 1] = 1', 'memory', /outside every buffer/],
    ['returns nothing', 'return', 'return-type', /undefined/],
    ['returns a fraction', 'n += 0.5', 'return-type', /1\.5/],
    [
      'spins in promises',
      '(function again() { Promise.resolve().then(again); })()',
      'hang',
      /does not return/,
      QUICK,
    ],
    [
      'throws from a timer',
      'setTimeout(() => JSON.parse("<"), 1)',
      'throw',
      /SyntaxError.*after the call has returned/,
      APART,
    ],
    [
      'leaves a promise that fails',
      'Promise.reject(new RangeError())',
      'throw',
      /RangeError.*after the call has returned/,
      APART,
    ],
    ['returns a promise that fails', 'return Promise.reject(new Error())', 'return-type', /promise/, APART],
  ])('%s', async ([, fault, kind, sentence, flags], { folder }) => {
    folder.realWorkers = flags !== undefined;
    const port = folder.write('port.mjs', strlenPort(`if (n > 0) ${fault}`));
    const { exitCode, summary, reports } = await folder.fuzz(port, flags);
    expect(exitCode).toBe(1);
    expect(reports).toMatchObject([{ function: 'strlen', kind, summary: expect.stringMatching(sentence) }]);
    expect(reports[0].call).toMatch(/^strlen\("."\)$/);
    expect(summary.functions.isdigit).toMatchObject({ cases: 2000, divergences: 0 });
    expect(summary.complete).toBe(kind !== 'hang' && kind !== 'crash');
    if (kind === 'hang') expect((await folder.follow(reports[0].reproduce)).exitCode).toBe(1);
  });
});

test('a function goes on after a hang, and its run is the same on any number of workers', async ({
  folder,
}) => {
  folder.realWorkers = true;
  const port = folder.write('port.mjs', strlenPort('if (n === 3) for (;;); if (n >= 300) return 0'));
  const runs = [await folder.fuzz(port, QUICK), await folder.fuzz(port, { ...QUICK, jobs: 2 })];
  expect(runs[0].reports.map(({ kind, glibc }) => [kind, glibc.return])).toEqual([
    ['hang', 3],
    ['return', 300],
  ]);
  expect(runs[0].summary.functions.strlen).toMatchObject({ cases: 2000, passedOver: expect.any(Number) });
  expect(runs[1].summary.functions).toEqual(runs[0].summary.functions);
});

// Each waits out the run's grace.
describe.concurrent('a port that is stuck', () => {
  test('a timed run that ends inside a call reports what it had found, with a command that finishes the job', async ({
    folder,
  }) => {
    const stuck = `if (failed && existsSync('stuck')) ${sleep(Infinity)}; if (n >= 2) return (failed = true), 0`;
    const port = folder.write(
      'port.mjs',
      strlenPort(stuck, "import { existsSync } from 'node:fs'; let failed;"),
    );
    folder.write('stuck', '');
    const flags = { runs: undefined, time: '1s', timeout: '10m', 'no-feedback': true };
    const { exitCode, reports, files } = await folder.fuzz(port, flags, 'spawn');
    expect([exitCode, reports[0].minimization.budgetExhausted]).toEqual([1, true]);
    rmSync(join(folder.path, 'stuck'));
    expect((await folder.follow(reports[0].minimization.command)).exitCode).toBe(1);
    expect(parse(folder.text(files[0]))).toMatchObject({
      call: 'strlen("aa")',
      minimization: { budgetExhausted: false },
    });
  });

  test('with nothing found, such a run is not green', async ({ folder }) => {
    const port = folder.write('port.mjs', strlenPort('if (n === 3) for (;;);'));
    const { exitCode, stdout } = await folder.spawn(`fuzz --port ${port} --time 1s --timeout 10m --out out`);
    expect([exitCode, stdout]).toEqual([
      3,
      expect.stringContaining('strlen: it had not answered when the time ran out'),
    ]);
  });
});

test('a throw from a timer that the port set as it loaded is an error', async ({ folder }) => {
  folder.realWorkers = true;
  const port = folder.write(
    'port.mjs',
    strlenPort('', 'setInterval(() => { throw new Error("late"); }, 1);'),
  );
  const { exitCode, stderr } = await folder.cli(`fuzz --port ${port} --runs 2000 --out out`);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('throws Error: late, outside any call')]);
});

describe('there is no alarm when a port', () => {
  test('prints', async ({ folder }) => {
    folder.realWorkers = true;
    const port = folder.write('port.mjs', strlenPort('console.log("noise"); console.error("noise")'));
    const { exitCode, stdout, stderr } = await folder.fuzz(port);
    expect(exitCode).toBe(0);
    expect(stdout + stderr).not.toContain('noise');
  });

  test('leaves work that ends', async ({ folder }) => {
    folder.realWorkers = true;
    const port = folder.write(
      'port.mjs',
      strlenPort('setTimeout(() => {}, 1); Promise.resolve().then(() => {})'),
    );
    expect((await folder.fuzz(port)).exitCode).toBe(0);
  });

  test('passes the timeout, but returns', async ({ folder }) => {
    folder.realWorkers = true;
    const port = folder.write('port.mjs', strlenPort(`if (calls++ === 5) ${sleep(300)}`, 'let calls = 0;'));
    const { exitCode, summary } = await folder.fuzz(port, { timeout: '200ms' });
    expect([exitCode, summary.complete]).toEqual([0, true]);
  });
});

describe('a failure that needs earlier cases says so, and replays, with the state in', () => {
  const counting = (counter) => `if (${counter} > 40) n++`;

  test.for([
    ['the last call', 'port.mjs', strlenPort('if (last > 5) n++; last = n', 'let last = 0;')],
    ['a counter', 'port.mjs', strlenPort(counting('++calls'), 'let calls = 0;')],
    ['a global', 'port.mjs', strlenPort(counting('(globalThis.calls = (globalThis.calls ?? 0) + 1)'))],
    [
      'CommonJS',
      'port.cjs',
      `${strlenPort(counting('++calls'), 'let calls = 0;').replaceAll('export ', '')} exports.strlen = strlen;`,
    ],
  ])('%s', async ([, name, source], { folder }) => {
    const { reports } = await folder.fuzz(folder.write(name, source));
    expect(reports).toMatchObject([{ summary: expect.stringContaining('earlier cases') }]);
    expect((await folder.follow(reports[0].reproduce)).exitCode).toBe(1);
  });

  test.for([2, 6, 8])(
    'the last call, which the first case of a unit does not know (%i)',
    async (seed, { folder }) => {
      const port = folder.write('port.mjs', strlenPort('if (last > 5) n++; last = n', 'let last = 0;'));
      const { reports } = await folder.fuzz(port, { seed });
      expect(reports).toMatchObject([{ history: { reproduced: true } }]);
    },
  );
});

test('what an async port writes late is not blamed on another function', async ({ folder }) => {
  folder.realWorkers = true;
  const late = 'export async function memset({ mem }, s, c, n) { await 0; mem.fill(c, s, s + n); return s; }';
  const { reports } = await folder.fuzz(folder.write('port.mjs', strlenPort('', late)));
  expect(reports).toMatchObject([{ function: 'memset', summary: expect.stringContaining('promise') }]);
});

describe('no worker outlives its parent', () => {
  /** A dead process stays listed until it is reaped. */
  function isRunning(pid) {
    try {
      return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
    } catch {
      return false;
    }
  }

  test.for(['SIGKILL', 'SIGINT'])('after %s', async (signal, { folder }) => {
    const stuck = 'fs.writeFileSync("pid", `${process.pid}\\n`); for (;;)';
    folder.write('port.mjs', strlenPort(stuck, 'import fs from "node:fs";'));
    const parent = folder.spawn(
      'fuzz strlen --port port.mjs --seed 1 --runs 9 --jobs 1 --timeout 1m --out out',
    );
    try {
      await vi.waitFor(() => expect(folder.text('pid')).toMatch(/\n/), 60_000);
    } finally {
      parent.kill(signal);
    }
    const { exitCode } = await parent;
    await vi.waitFor(() => expect(isRunning(Number(folder.text('pid')))).toBe(false), 60_000);
    expect(exitCode).toBe(signal === 'SIGINT' ? 130 : undefined);
    expect(parse(folder.text('out/summary.yaml')).complete).toBe(false);
  });
});
