import { describe, expect, test } from 'vitest';
import * as libc from '../../ports/index.js';
import { adapt } from '../../ports/support/adapters.js';
import { readString } from '../../ports/support/env.js';
import { NOTHING } from '../case/outcome.js';
import { caseOf } from '../families/calls.js';
import { call, causesOf, contracts, judgeOf, trialOf } from '../testing/in-process.js';
import { Isolation, STALL_COST, STEPS } from './isolate.js';
import { traitsById } from './traits.js';
import * as strncasecmp from '../../ports/tangled/strncasecmp.js';
import * as strtod from '../../ports/tangled/strtod.js';
import * as strtol from '../../ports/tangled/strtol.js';

const calls = (causes) => causes.map(({ call }) => call);
const onStrings = (parse) => adapt('strtod', parse, { without: ['errno', 'endPointer'] });
const strlen = (fault) => adapt('strlen', (s) => fault(s) ?? s.length);

test('parseFloat has a report for each way in which it is not strtod, the commonest first', async () => {
  const causes = await causesOf(trialOf('strtod', onStrings(parseFloat)), {
    also: [caseOf('strtod', '\xa0-12.5e3\0', null)],
  });
  expect(calls(causes)).toEqual([
    'strtod("0xa", NULL)',
    'strtod("", NULL)',
    'strtod("inf", NULL)',
    'strtod("\\xa0" "1", NULL)',
  ]);
});

test('a fault on every number does not slide into the one on no number', async () => {
  const causes = await causesOf(
    trialOf(
      'strtod',
      onStrings((s) => parseFloat(s) + 1),
    ),
    { cases: 500 },
  );
  expect(calls(causes)).toEqual(expect.arrayContaining(['strtod("1", NULL)', 'strtod("", NULL)']));
});

test.for([
  ['sscanf', (...args) => Math.max(libc.sscanf(...args), 0), /^sscanf\("", "%d", out\d\)$/],
  [
    'sscanf',
    (env, ...args) =>
      /%[^%]/.test(readString(env, args[1]).replaceAll('%%', ''))
        ? libc.sscanf(env, ...args)
        : JSON.parse('<'),
    /^sscanf\("a?", ""\)$/,
  ],
  ['strlen', strlen((s) => s.length + 1), /^strlen\(""\)$/],
  ['strlen', strlen((s) => (/[\x80-\xff]/.test(s) ? JSON.parse(`<${s}`) : undefined)), /^strlen\("\\x80"\)$/],
  ['isalpha', (_, c) => Number(c >= 65 && c <= 122), /^isalpha\(91\)$/],
])(
  'one cause in %s has one report, whatever forms it takes and whatever its error echoes',
  async ([name, port, text]) => {
    expect(calls(await causesOf(trialOf(name, port)))).toEqual([expect.stringMatching(text)]);
  },
);

describe.each([
  ['strtol', strtol],
  ['strtod', strtod],
  ['strncasecmp', strncasecmp],
])('in a %s with many causes', (name, { causes: planted, portWith }) => {
  const found = (seed) => causesOf(trialOf(name, portWith(() => true)[name]), { seed, cases: 12_000 });

  test('each has a report that shows it alone, with the same signature on another seed', async () => {
    const signatures = [];
    for (const causes of [await found(1), await found(2)]) {
      const owners = causes.map(({ subject }) =>
        String(
          planted.filter(
            (cause) => judgeOf(name, portWith((other) => other === cause)[name]).run(subject).divergence,
          ),
        ),
      );
      expect(owners).toEqual(expect.arrayContaining([...planted]));
      expect(causes.length).toBeLessThanOrEqual(1.5 * planted.length);
      signatures.push(planted.map((cause) => causes[owners.indexOf(cause)].signature));
    }
    expect(signatures[1]).toEqual(signatures[0]);
  });
});

test('a cause that needs a long operand is found, though every such case has a byte that fails too', async () => {
  const port = strlen((s) => (/[\x80-\xff]/.test(s) || s.length > 5000 ? 0 : undefined));
  const also = [caseOf('strlen', `${'\x80'.repeat(6000)}\0`)];
  const causes = await causesOf(trialOf('strlen', port), { cases: 500, also });
  expect(causes.map(({ subject }) => subject.buffers[0].bytes.length - 1)).toEqual([1, 5001]);
});

test('a case is not shown in a corner that fails for another cause', async () => {
  const port = strlen((s) => (s === '!' ? NaN : s === '' || s.length > 2 ? 99 : undefined));
  const also = ['abcd\0', '!\0'].map((s) => caseOf('strlen', s));
  const causes = await causesOf(trialOf('strlen', port), { cases: 0, also });
  expect(calls(causes).sort()).toEqual(['strlen("!")', 'strlen("aaa")']);
});

test("what follows a NaN's payload has its traits, though glibc does not get there", () => {
  const subject = caseOf('sscanf', 'nan()010\0', '%f%i\0', '####', '####');
  expect([...traitsById(contracts.get('sscanf'), subject, NOTHING).keys()]).toContain('leading zero');
});

test('a rare regression is minimized among the cases that the baseline gets right, though it fails nearly all', async () => {
  const before = strlen((s) => (s.length === 40 ? undefined : -1));
  const causes = await causesOf(
    trialOf(
      'strlen',
      strlen(() => -1),
      before,
    ),
  );
  expect(causes.map(({ mark, subject }) => [mark, subject.buffers[0].bytes.length - 1])).toEqual([
    ['inherited', 0],
    ['new', 40],
  ]);
});

test('a case that is given room for its result has one buffer of each name', async () => {
  const trial = trialOf('snprintf', (...args) => libc.snprintf(...args) + 1);
  const given = call('snprintf', { dst: '', format: 'a\0' }, null, 0n, 'format');
  const isolation = new Isolation(trial);
  const { plainest } = await isolation.isolate(await isolation.attempt(given), () => true);
  expect(plainest.verdict.subject.buffers.map(({ name }) => name)).toEqual(['dst', 'format']);
});

test('slow steps count against the budget, and a long case loses its size first', async () => {
  const quick = trialOf(
    'strlen',
    strlen((s) => (s.length >= 3000 ? 0 : undefined)),
  );
  let runs = 0;
  const slow = {
    ...quick,
    run: async (subject) => (runs++, { ...(await quick.run(subject)), cost: STALL_COST }),
  };
  const isolation = new Isolation(slow);
  const given = caseOf('strlen', `${'a!\x80Z'.repeat(15_000)}\0`);
  const { plainest } = await isolation.isolate(
    await isolation.attempt({ ...given, buffers: [{ ...given.buffers[0], align: 7 }] }),
  );
  expect([isolation.exhausted, runs]).toEqual([true, STEPS / STALL_COST]);
  expect(plainest.verdict.subject.buffers[0].bytes.length).toBeLessThan(4000);
});
