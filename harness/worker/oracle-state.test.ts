import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { caseFile, test } from '../testing/cli.js';

/** The C counts its calls. It gives the flags that name it, and a port whose body is `next`. */
function counting(folder, next) {
  folder.write('p.c', 'static int counter;\nint next(int x) { return ++counter + (x & 1); }');
  folder.write(
    'contracts.ts',
    `import { contract, integer, returns } from 'libcdiff/contracts';
    export const oracle = { source: 'p.c' };
    export const next = contract({ params: { x: integer() }, returns: returns.int });`,
  );
  folder.write('port.mjs', `let counter = 0;\nexport const next = (env, x) => ${next};`);
  return '--contracts contracts.ts --port port.mjs';
}

test.for([1, 2])('a port is not blamed for the state of the C, with %i workers', async (jobs, { folder }) => {
  const flags = counting(folder, '++counter + (x & 1)');
  const { exitCode, stderr } = await folder.spawn(
    `fuzz ${flags} --runs 5000 --seed 1 --jobs ${jobs} --out out`,
  );
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/p\.c: next keeps state between calls/)]);
  expect(readdirSync(join(folder.path, 'out'))).toEqual(['summary.yaml']);
});

test('a case of several calls runs on a fresh copy of the C before the port is blamed', async ({
  folder,
}) => {
  const cases = folder.write('cases.yaml', caseFile('function: next, calls: [[0], [1]]'));
  const replay = async (next) => (await folder.cli(`replay ${cases} ${counting(folder, next)}`)).exitCode;
  expect([await replay('++counter + (x & 1)'), await replay('++counter')]).toEqual([2, 1]);
});

test('a port that differs from a fresh copy is still reported, with an answer that replays', async ({
  folder,
}) => {
  counting(folder, '(counter += 2) + (x & 1)');
  const { reports } = await folder.fuzz('port.mjs', { contracts: 'contracts.ts' });
  expect(reports[0].summary).toContain('the port returns 2, where p.c returns 1');
  expect((await folder.follow(reports[0].reproduce)).stdout).toContain(reports[0].summary);
});

test('a port without state is not blamed where the C goes wrong only after many calls', async ({
  folder,
}) => {
  const flags = counting(folder, 'x & 1');
  folder.write('p.c', 'static int counter;\nint next(int x) { return ++counter > 300 ? 7 : x & 1; }');
  const { exitCode, stderr } = await folder.cli(`fuzz ${flags} --runs 2000 --seed 1 --jobs 1 --out out`);
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/p\.c: next keeps state between calls/)]);
});

test('a port that does so is, where the C has no state', async ({ folder }) => {
  counting(folder, '(++counter > 300 ? 7 : x & 1)');
  folder.write('p.c', 'int next(int x) { return x & 1; }');
  const { exitCode, reports } = await folder.fuzz('port.mjs', { contracts: 'contracts.ts', runs: 2000 });
  expect([exitCode, reports[0].summary]).toEqual([1, expect.stringContaining('only after earlier cases')]);
  expect((await folder.follow(reports[0].reproduce)).exitCode).toBe(1);
});
