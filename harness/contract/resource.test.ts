// A stack of numbers as a toy resource. It is declared here as streams are in their family, and the core knows nothing of it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { Rng } from '../base/rng.js';
import { functionOf } from '../case/case.js';
import { storeCase } from '../case/convert.js';
import { caseKey } from '../case/key.js';
import { Judge } from '../compare/judge.js';
import { casesIn } from '../corpus/read.js';
import { encodeCase } from '../formats/case-encode.js';
import { YamlFile } from '../formats/yaml-file.js';
import { toYaml } from '../formats/yaml-text.js';
import { RandomCases } from '../generate/random-cases.js';
import { targetOf } from '../load/port-module.js';
import { minimize } from '../minimize/minimize.js';
import { findOracle } from '../oracle/oracle.js';
import { describe as describeFinding } from '../report/build.js';
import { describeVerdict } from '../report/finding.js';
import { prototypeOf } from '../report/prototype.js';
import { renderCProgram } from '../report/render/c-program.js';
import { addon, causesOf, executor, frame } from '../testing/in-process.js';
import { Contract } from './contract.js';
import { contract } from './declare.js';
import { Draw } from './ingredients/draw.js';
import { returns } from './returns.js';
import { integer } from './types/integers.js';
import { consumes, makes, takes } from './types/resources.js';
import { string } from './types/text.js';

const SOURCE = `
#include <stdlib.h>
#include <string.h>
typedef struct { int count, room, items[4]; } Stack;
static int live;
Stack *stack_new(int room) {
  if (room == 0) return NULL;
  live++;
  return memcpy(malloc(sizeof(Stack)), &(Stack){.room = room}, sizeof(Stack));
}
int stack_push(Stack *s, int value) { return s->count < s->room ? (s->items[s->count++] = value, 1) : 0; }
int stack_push_length(Stack *s, const char *text) { return stack_push(s, (int)strlen(text)); }
int stack_pop(Stack *s) { return s->count > 0 ? s->items[--s->count] : -1; }
void stack_free(Stack *s) { live--; free(s); }
int stacks_live(void) { return live; }
`;

const folder = mkdtempSync(join(tmpdir(), 'libcdiff-test-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
writeFileSync(join(folder, 'stack.c'), SOURCE);
execFileSync('cc', ['-shared', '-fPIC', 'stack.c', '-o', 'libstack.so'], { cwd: folder });

/** Its ports get their arrays from `env.newArray`, and no two live stacks may be the same object. */
const stack = {
  name: 'stack',
  endedBy: 'stack_free',
  words: { 'one object': 'has one object for {count} live stacks' },
  onPort: () => ({
    env: { newArray: () => [] },
    afterCall(_call, made) {
      const live = made.filter(Boolean);
      if (new Set(live).size === live.length) return undefined;
      return { kind: 'heap' as const, id: 'one object', details: { count: live.length } };
    },
  }),
};

const SPECS = {
  stack_new: contract({ params: { room: integer(0, 4) }, returns: makes(stack) }),
  stack_push: contract({ params: { s: takes(stack), value: integer(0, 99) }, returns: returns.int }),
  stack_push_length: contract({ params: { s: takes(stack), text: string() }, returns: returns.int }),
  stack_pop: contract({ params: { s: takes(stack) }, returns: returns.int }),
  stack_free: contract({ params: { s: consumes(stack) }, returns: returns.void }),
  stacks_live: contract({ params: {}, returns: returns.int }),
};

const contracts = new Map();
for (const [name, spec] of Object.entries(SPECS))
  contracts.set(
    name,
    new Contract(name, 'toy', { ...spec, binding: { file: join(folder, 'libstack.so') } }, contracts),
  );

const push = (_env, { items, room }, value) => Number(items.length < room && items.push(value) > 0);

const RIGHT = {
  stack_new: (env, room) => (room === 0 ? null : { room, items: env.newArray() }),
  stack_push: push,
  stack_push_length: (env, s, text) => push(env, s, env.mem.indexOf(0, text) - text),
  stack_pop: (_env, { items }) => items.pop() ?? -1,
  stack_free: (_env, s) => void (s.items = undefined),
};

function judgeOf(name, port = {}) {
  const own = contracts.get(name);
  return new Judge(executor, targetOf({ ...RIGHT, ...port }, own, findOracle(addon, own), executor));
}

/** Each generated case, with its verdict unless it plainly passes. */
function* fuzz(judge, seed, count) {
  const { contract: own, offers } = judge.target;
  const cases = new RandomCases(own, new Draw(frame, new Rng(seed), 20, offers));
  for (let i = 0; i < count; i++) {
    cases.next();
    yield { subject: storeCase(frame, own.name), verdict: judge.runFrame(false) };
  }
}

async function smallestFailure(judge, seed) {
  for (const { verdict } of fuzz(judge, seed, 5000)) {
    if (!verdict?.divergence) continue;
    const accepts = (candidate) => judge.run(candidate)?.divergence?.kind === verdict.divergence.kind;
    const job = { contract: judge.target.contract, frame, accepts, stopped: () => false };
    return judge.run(await minimize(verdict.subject, job));
  }
  throw new Error('no case fails');
}

const reportOf = (judge, verdict) => describeFinding(describeVerdict(judge.target, verdict));
const read = (text) => casesIn(new YamlFile('cases.yaml', text))[0];

test.for(Object.keys(RIGHT))('the cases of %s use only live stacks, and a right port passes them', (name) => {
  const [called, mostLive] = [new Set(), new Set()];
  for (const { subject, verdict } of fuzz(judgeOf(name), 1, 200)) {
    expect(verdict?.divergence ?? verdict?.declined).toBeUndefined();
    expect(subject.functions ?? [name]).toContain(name);
    const live = new Set();
    for (const [call, [first]] of subject.calls.entries()) {
      const callee = functionOf(subject, call);
      called.add(callee);
      if (callee === 'stack_new') live.add(subject.slots.find(({ madeBy }) => madeBy === call).name);
      else expect(live).toContain(first.name);
      if (callee === 'stack_free') live.delete(first.name);
      mostLive.add(live.size);
    }
  }
  expect(called).toEqual(new Set(Object.keys(RIGHT)));
  expect(mostLive).toContain(3);
  const count = { function: 'stacks_live', buffers: [], slots: [], calls: [[]] };
  expect(judgeOf('stacks_live').ask(count).returns, 'stacks that the oracle has not freed').toEqual([0n]);
});

test('a case calls only the functions that the port has', () => {
  for (const { subject } of fuzz(judgeOf('stack_pop', { stack_push: undefined }), 1, 100))
    expect(subject.functions).not.toContain('stack_push');
});

test.for([{ errno: 34 }, { high: 1 }, { oom: 1 }])(
  'a right port passes under the condition %o',
  (conditions) => {
    const judge = judgeOf('stack_push_length');
    for (const { subject } of [...fuzz(judge, 1, 30)])
      expect(judge.run({ ...subject, conditions }).divergence).toBeUndefined();
  },
);

const only = { room: 0, items: [] };

const FAULTS = {
  'takes the oldest item': {
    name: 'stack_pop',
    port: { stack_pop: (_env, { items }) => items.shift() ?? -1 },
    call: /^stack = stack_new\(2\); (stack_push(_length)?\(stack, (0|1|""|"a")\); ){2}stack_pop\(stack\)$/,
    summary: /in call 4 \(stack_pop\) the port returns [01], where glibc returns [01]$/,
  },
  'has no room for the last item': {
    name: 'stack_push',
    port: { stack_push: (env, s, value) => push(env, { ...s, room: s.room - 1 }, value) },
    call: /^stack = stack_new\(1\); stack_push\(stack, 0\)$/,
    summary: /in call 2 \(stack_push\) the port returns 0, where glibc returns 1$/,
  },
  'makes a stack without room': {
    name: 'stack_new',
    port: { stack_new: (_env, room) => ({ room, items: [] }) },
    call: /^stack = stack_new\(0\)$/,
    summary: /the port returns stack, where glibc returns NULL$/,
  },
  'has one stack for all': {
    name: 'stack_new',
    port: {
      stack_new: (_env, room) => room && only,
      ...{ stack_push: undefined, stack_push_length: undefined, stack_pop: undefined },
    },
    call: /^stack = stack_new\(1\); stack2 = stack_new\(1\)$/,
    summary: /in call 2 the port has one object for 2 live stacks$/,
  },
};

describe.for(Object.entries(FAULTS))('a port that %s', ([, { name, port, call, summary }]) => {
  test.for([1, 2, 3])('is shown by the smallest program, on seed %i', async (seed) => {
    const judge = judgeOf(name, port);
    const report = reportOf(judge, await smallestFailure(judge, seed));
    expect(report.call).toMatch(call);
    expect(report.summary).toMatch(summary);
  });

  test('fails that program again after it was written to a file, and a right port does not', async () => {
    const { subject, expected } = await smallestFailure(judgeOf(name, port), 1);
    const stored = read(toYaml({ version: 1, cases: [encodeCase(subject, expected)] }));
    expect(caseKey(stored.subject)).toBe(caseKey(subject));
    const [wrong, right] = [judgeOf(name, port), judgeOf(name)].map((judge) => {
      expect(judge.load(stored.subject)).toBeUndefined();
      return judge.runLoaded(stored.subject, stored.expectation).divergence;
    });
    expect(wrong).toBeDefined();
    expect(right).toBeUndefined();
  });
});

test('triage finds one cause behind the failing programs', async () => {
  const { name, port, call } = FAULTS['has no room for the last item'];
  const judge = judgeOf(name, { ...port, stack_push_length: undefined });
  const run = async (subject) => ((verdict) => verdict && { verdict })(judge.run(subject));
  const also = [...fuzz(judge, 1, 100)].map(({ subject }) => subject);
  const causes = await causesOf({ contract: judge.target.contract, frame, run }, { cases: 0, also });
  expect(causes.map((cause) => cause.call)).toEqual([expect.stringMatching(call)]);
});

test('the C program makes the same calls, and prints the answer of the report', async () => {
  const { name, port } = FAULTS['takes the oldest item'];
  const judge = judgeOf(name, port);
  const report = { ...reportOf(judge, await smallestFailure(judge, 1)), environment: { oracle: 'glibc' } };
  writeFileSync(join(folder, 'repro.c'), renderCProgram(report, contracts));
  execFileSync('cc', ['-Wall', '-Wextra', '-Werror', 'repro.c', 'stack.c', '-o', 'repro'], { cwd: folder });
  const printed = execFileSync(join(folder, 'repro'), { encoding: 'utf8' });
  expect(parse(printed)).toEqual({ errno: 0, ...parse(toYaml(report.glibc)) });
});

const written = (calls, results = '{ a: { call: 1, type: stack } }') =>
  read(`{ version: 1, cases: [{ function: stack_pop, calls: [${calls}], results: ${results} }] }`).subject;

test('a call that would be given NULL is made on neither side', () => {
  const { expected, actual } = judgeOf('stack_pop').run(written('{ stack_new: [0] }, [a]'));
  expect([expected.returns, actual.returns]).toEqual([
    [null, undefined],
    [null, undefined],
  ]);
});

test.for([
  [
    '{ stack_new: [1] }, { stack_free: [a] }, [a]',
    undefined,
    'no use of "a" once it is consumed, but call 3 uses it',
  ],
  ['[a], { stack_new: [1] }', '{ a: { call: 2, type: stack } }', '"a" to be made before call 1 uses it'],
  ['[a], [a]', undefined, '"a" to be the one result of a call that makes a stack, but call 1 is none'],
  ['{ stack_new: [1] }, { stack_new: [1] }, [a]', undefined, 'a name in `results` for what call 2 makes'],
  ['{ stack_new: [1] }, [a]', '{ a: { call: 1, type: queue } }', 'of the type stack for s, but is given'],
  ['{ stack_new: [1] }, [a], { stacks_live: [] }', undefined, 'no call of stacks_live'],
])('the calls %s are undefined', ([calls, results, needs]) => {
  expect(judgeOf('stack_pop').load(written(calls, results))).toContain(needs);
});

test('a result of a call that no case can have is refused in plain words', () => {
  expect(() => written('[a]', '{ a: { call: 999, type: stack } }')).toThrow('"call" must be at most 256.');
});

test('a file keeps the name in a lone call of another function', () => {
  const subject = written('{ stack_new: [1] }');
  expect(read(toYaml({ version: 1, cases: [encodeCase(subject)] })).subject).toEqual(subject);
});

describe('a function that makes a resource from a text', () => {
  const spec = contract({ params: { sha: string() }, returns: makes({ name: 'sha1' }) });
  const digest = new Contract('digest', 'toy', spec);

  test('does not return a text', () => {
    expect(prototypeOf(digest)).toBe('void *digest(const char *sha)');
  });

  test('has cases in which no name is used twice', () => {
    const cases = new RandomCases(digest, new Draw(frame, new Rng(1), 20));
    for (let i = 0; i < 1000; i++) {
      cases.next();
      const { buffers, slots } = storeCase(frame, 'digest');
      const names = [...buffers, ...slots].map(({ name }) => name);
      expect(names).toEqual([...new Set(names)]);
    }
  });
});
