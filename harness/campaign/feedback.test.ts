import { expect } from 'vitest';
import { strlenPort, test } from '../testing/cli.js';

const TEXT = "Buffer.from(mem.subarray(s, s + n)).toString('latin1')";

test.for([
  [
    'a 32-bit constant',
    'if (n >= 4 && (mem[s] | (mem[s + 1] << 8) | (mem[s + 2] << 16) | (mem[s + 3] << 24)) === 0x4d41474b) return 0',
    'KGAM',
  ],
  ['a keyword', `if (${TEXT}.startsWith('open sesame')) return 0`, 'open sesame'],
  [
    'a keyword matched in a loop',
    "let i = 0; while (i < 14 && mem[s + i] === 'Content-Length'.charCodeAt(i)) i++; if (i === 14) return 0",
    'Content-Length',
  ],
  [
    'five nested byte tests',
    'if (mem[s] === 70) if (mem[s + 1] === 85) if (mem[s + 2] === 90) if (mem[s + 3] === 200) if (mem[s + 4] === 33) return 0',
    'FUZ\xc8!',
  ],
  ['a switch', `switch (${TEXT}) { case 'x-forwarded': return 0; }`, 'x-forwarded'],
])('feedback finds a fault behind %s, and the finding replays', async ([, fault, text], { folder }) => {
  const port = folder.write('port.ts', strlenPort(fault));
  const { reports } = await folder.fuzz(port, { runs: 30_000 });
  expect(reports.map((report) => report.case.buffers.s)).toEqual([`${text}\0`]);
  for (const command of [reports[0].reproduce, reports[0].origin.command])
    expect((await folder.follow(command)).exitCode).toBe(1);
});

test('without feedback the same run is blind to a keyword', async ({ folder }) => {
  const port = folder.write('port.ts', strlenPort(`if (${TEXT}.startsWith('open sesame')) return 0`));
  expect((await folder.fuzz(port, { runs: 30_000, 'no-feedback': true })).exitCode).toBe(0);
});

test('faults that fail alike on plain text are told apart by their branches', async ({ folder }) => {
  const port = folder.write(
    'port.ts',
    strlenPort('if (n === 3) return 4; if (n === 7) return 8; if (n >= 20) return n + 1'),
  );
  const { reports } = await folder.fuzz(port, { runs: 5000 });
  expect(reports.map((report) => report.case.buffers.s.length - 1)).toEqual([3, 7, 20]);
});

test('a port that cannot be instrumented is fuzzed without feedback, and the run says so', async ({
  folder,
}) => {
  const large = strlenPort('if (n === 2) return 0', `// ${'-'.repeat(1 << 20)}`);
  const { stdout, reports } = await folder.fuzz(folder.write('node_modules/large/port.mjs', large));
  expect(stdout).toContain('without feedback, since it cannot be instrumented: it is too large');
  expect(reports).toHaveLength(1);
});

test('a failure that only the instrumented port has is no finding', async ({ folder }) => {
  const { exitCode, summary } = await folder.fuzz(
    folder.write(
      'port.mjs',
      strlenPort('if (String(strlen).includes("__lib" + "cdiff".slice(0))) return -1'),
    ),
  );
  expect(exitCode).toBe(0);
  expect(summary.functions.strlen.cases).toBe(2000);
  expect(summary.notes.join()).toContain('instrumented port did not recur');
});

test("the summary gives the scope, the boundary classes, and what never ran at the port's own positions", async ({
  folder,
}) => {
  const port = folder.write(
    'port.ts',
    `interface Env {
      mem: Uint8Array;
    }
    export function strlen({ mem }: Env, s: number): number {
      if (s < 0) {
        throw new Error('no such pointer');
      }
      return mem.indexOf(0, s) - s;
    }`,
  );
  const { summary } = await folder.fuzz(port, { runs: 20_000, 'max-len': 100 });
  const { scope, boundaries, neverReached } = summary.functions.strlen;
  expect(scope.map(({ cases, of }) => [cases, of])).toEqual([
    [1365, 1365],
    [67 * 64, 67 * 64],
  ]);
  expect(boundaries.empty).toBeGreaterThan(0);
  expect(neverReached).toEqual(['past 256', 'past 65,536']);
  expect(summary.coverage).toEqual([
    { place: 'port.ts:4', name: 'strlen', lines: ['6'], branches: ['5:11 s < 0 was never true'] },
  ]);
});

test('the scope has every ctype argument, and a finding in it replays from its index', async ({ folder }) => {
  const port = folder.write(
    'port.mjs',
    'export const isdigit = (env, c) => Number((c >= 48 && c <= 57) || c === 178);',
  );
  const { summary, reports } = await folder.fuzz(port, { runs: 257, 'no-feedback': true });
  expect(summary.functions.isdigit.scope).toEqual([{ what: 'every argument', cases: 257, of: 257 }]);
  expect(reports[0].explanation).toEqual(['only when c is 178']);
  expect(
    (await folder.cli(`replay isdigit --seed 1 --index ${10 ** 12 + 179} --port port.mjs`)).exitCode,
  ).toBe(1);
});

test.for([
  ['if (n >= 20) mem[dst + 19] ^= 1', ['only when n >= 20', 'fails for any c', 'fails for any alignment']],
  [
    'if (n > 0 && dst % 8 === 3) mem[dst] ^= 1',
    ['only when n >= 1', 'fails for any c', 'only when the address of dst is 3 modulo 8'],
  ],
  [
    'if (n > 0 && c > 255) mem[dst] ^= 1',
    [
      'only when c is outside 0 to 255',
      'only when n >= 1',
      'fails for any low byte of c',
      'fails for any alignment',
    ],
  ],
])('the explanation of `%s` says what matters', async ([fault, lines], { folder }) => {
  const port = folder.write(
    'port.mjs',
    `export function memset({ mem }, dst, c, n) { mem.fill(c, dst, dst + n); ${fault}; return dst; }`,
  );
  const { reports } = await folder.fuzz(port);
  expect(reports[0].explanation).toEqual([...lines, 'only failing cases reach port.mjs:1']);
});
