import { expect } from 'vitest';
import * as libc from '../../ports/index.js';
import { caseOf } from '../families/calls.js';
import { caseFile, expectRefusal, inRepository, test } from '../testing/cli.js';
import { clauseOf, judgeOf } from '../testing/in-process.js';

const verdictOf = (port, subject, conditions) =>
  judgeOf(subject.function, port).run({ ...subject, conditions });
const summary = (...args) => clauseOf(verdictOf(...args));

test('when malloc fails, a port may fail with ENOMEM where C does, or give the right answer', () => {
  const copy = caseOf('strdup', 'a\0');
  const retries = (env, s) => libc.strdup(env, s) || libc.strdup(env, s);
  expect([libc.strdup, retries].map((port) => summary(port, copy, { oom: 1 }))).toEqual([
    undefined,
    undefined,
  ]);
  expect(summary((env) => env.malloc(2), copy, { oom: 1 })).toMatch(
    /errno at 0, where glibc leaves it at ENOMEM/,
  );
  // No malloc has failed.
  expect(summary((env) => ((env.errno = 12), 0), copy, { oom: 1 })).toMatch(/returns NULL/);
  const givesUp = (env, s) => (env.malloc(1) ? libc.strlen(env, s) : ((env.errno = 12), 0));
  expect(summary(givesUp, caseOf('strlen', 'a\0'), { oom: 1 })).toMatch(/returns 0/);
});

test('a port sees each condition only in a case that has it', () => {
  const seen = [];
  const spy = (env, dst, size, format, value) => {
    env.view.setFloat64(dst, value);
    seen.push([env.errno, env.mem[dst] >= 0x80, dst >= 2 ** 31, env.malloc(1) >= 2 ** 31]);
  };
  const subject = caseOf('snprintf', '#'.repeat(8), 8n, '%f\0', NaN);
  for (const conditions of [{ errno: 34, nan: 1, high: 1 }, undefined]) verdictOf(spy, subject, conditions);
  expect(seen).toEqual([
    [34, true, true, true],
    [0, false, false, false],
  ]);
});

test('a fault that needs a condition is green without the flag, and its report replays without it', async ({
  folder,
}) => {
  const port = inRepository('ports/faulty/asprintf-second-malloc-unchecked.ts');
  const green = await folder.fuzz(port, { runs: 300, stress: 'leaks,nan' });
  expect([green.exitCode, green.stdout]).toEqual([
    0,
    expect.stringContaining('Conditions not tried: errno, oom, high, growth (add --stress all).'),
  ]);
  const { reports } = await folder.fuzz(port, { runs: 300, stress: 'all' });
  expect(reports[0].case.stress).toEqual({ oom: 2 });
  expect(reports[0].explanation).toContain('only when the second malloc fails');
  for (const command of [reports[0].reproduce, reports[0].origin.command])
    expect((await folder.follow(command)).exitCode).toBe(1);
  expect(reports[0].reproduce).not.toContain('--stress');
});

test('growth replays from a case file, and is said not to be tried without feedback', async ({ folder }) => {
  const port = inRepository('ports/faulty/strstr-quadratic.ts');
  folder.write(
    'slow.yaml',
    caseFile(
      'function: strstr, buffers: { a: "aaa\\0", b: "aab\\0" }, args: [a, b], stress: { growth: true }',
    ),
  );
  expect((await folder.cli(`replay slow.yaml --port ${port}`)).stdout).toMatch(
    /takes [\d,]+, then [\d,]+, then [\d,]+ steps as n is 512/,
  );
  const { exitCode, summary: run } = await folder.fuzz(port, { stress: 'all', 'no-feedback': true });
  expect([exitCode, Object.keys(run.untried)]).toEqual([0, ['growth']]);
});

test('an unknown condition is refused', async ({ folder }) => {
  expectRefusal(await folder.cli('fuzz strlen --stress leak'), /not "leak"\. Did you mean leaks\?/);
});

test('a case that mixes functions blames neither for what one gets wrong by itself', () => {
  const subject = {
    ...caseOf('strtok', 'a,b\0', ',\0', 'c\0'),
    slots: [{ name: 'cursor', kind: 'pointer', value: { name: 'arg2', offset: 0 } }],
    functions: ['strtok', 'strsep'],
    calls: [
      ['arg0', 'arg1'],
      ['cursor', 'arg1'],
    ].map((args) => args.map((name) => ({ name, offset: 0 }))),
  };
  expect(verdictOf(libc, subject)).toMatchObject({ divergence: undefined });
  expect(verdictOf({ ...libc, strsep: () => 0 }, subject).declined).toMatch(/wrong by itself/);
  expect(verdictOf({ strtok: libc.strtok }, subject).declined).toMatch(/strsep, which it does not have/);
  expect(summary({ ...libc, strtok: () => 0 }, subject)).toMatch(/^in call 1 \(strtok\)/);
});
