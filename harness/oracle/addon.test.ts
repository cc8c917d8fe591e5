import { expect, test } from 'vitest';
import { addon, call, executor, judgeOf } from '../testing/in-process.js';
import { Header } from './fields.js';
import { layoutDifference } from './layout.js';

const header = new Int32Array(addon.header);

test.each([
  ['a pointer past the arena', () => (new Float64Array(addon.args)[0] = 2 ** 30), /pointer is outside/],
  ['a negative pointer', () => (new Float64Array(addon.args)[0] = -8), /pointer is outside/],
  ['a block past the arena', () => (new Int32Array(addon.blocks)[1] = 2 ** 20), /block is outside/],
  ['an unknown arena', () => (header[Header.Arena] = 7), /no such arena/],
  ['an unknown function', () => (header[Header.Function] = 4000), /no such function/],
  ['too many calls', () => (header[Header.CallCount] = 1000), /too many calls/],
])('the addon refuses %s', (_, spoil, message) => {
  judgeOf('strlen', () => 1).ask(call('strlen', { s: 'a\0' }, 's'));
  spoil();
  header[Header.Changed] = 1;
  expect(() => addon.run()).toThrow(message);
  executor.sweep();
});

test('a buffer is where its placement says', () => {
  const seen = [];
  const judge = judgeOf('strlen', ({ mem }, s) => (seen.push([s % 64, mem[s + 2]]), 1));
  const subject = call('strlen', { s: 'a\0' }, 's');
  for (const placement of [{ align: 37 }, { atEnd: true }])
    judge.run({ ...subject, buffers: [{ ...subject.buffers[0], ...placement }] });
  expect(seen[0][0]).toBe(37);
  expect(seen[0][1]).toBeGreaterThan(0);
  expect(seen[1][1]).toBeUndefined();
});

test('a case that has passed leaves nothing for the next to see', () => {
  const seen = [];
  const judge = judgeOf('strlen', ({ mem }, s) => (seen.push(mem.slice(-512)), mem.indexOf(0, s) - s));
  for (const text of ['a', 'b'.repeat(200), 'a']) {
    judge.load(call('strlen', { s: `${text}\0` }, 's'));
    expect(judge.runFrame(false)).toBeUndefined();
  }
  expect(seen[2]).toEqual(seen[0]);
});

test('an addon is refused if one of its numbers differs, is missing or is unknown', () => {
  const { layout } = addon;
  const fewer = Object.fromEntries(Object.entries(layout).filter(([name]) => name !== 'ARG_RESOURCE'));
  expect(
    [layout, { ...layout, 'Header.window': 6 }, fewer, { ...layout, ARG_HEAP: 10 }].map(layoutDifference),
  ).toEqual([
    undefined,
    'it has 6 for Header.window, where the harness has 5',
    'it has nothing for ARG.Resource, where the harness has 9',
    'it has 10 for ARG_HEAP, where the harness has nothing',
  ]);
});
