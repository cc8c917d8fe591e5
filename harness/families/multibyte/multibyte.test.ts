import { expect, test } from 'vitest';
import * as libc from '../../../ports/index.js';
import { call, causesOf, judgeOf, trialOf } from '../../testing/in-process.js';

const callsOf = async (name, port) => (await causesOf(trialOf(name, port))).map((cause) => cause.call);

const withoutNull = (env, wc, s, n) => {
  if (s === 0) throw new Error('no string');
  return libc.mbtowc(env, wc, s, n);
};

/** Keeps a cut character until a NULL string, and sets no `errno` for it. */
function keepingState() {
  return (env, wc, s, n) => {
    if (s !== 0) return Math.max(-1, libc.mbrtowc(env, wc, s, n, 0));
    libc.mbrtowc({ ...env }, 0, 0, 0, 0);
    return 0;
  };
}

test.for([
  ['does not take NULL', withoutNull],
  ['keeps state as glibc does', keepingState()],
])('an mbtowc that %s is green', async ([, port]) => {
  expect(await callsOf('mbtowc', port)).toEqual([]);
});

test('an mbtowc that returns -2 is found, whether or not it takes NULL', async () => {
  const port = (env, wc, s, n) => (n === 0 && s !== 0 ? -2 : withoutNull(env, wc, s, n));
  expect(await callsOf('mbtowc', port)).toEqual(['mbtowc(&wc, "a", 0)']);
});

test('a cut character needs a NULL string after it, and n of 0 needs a byte', () => {
  const judge = judgeOf('mblen', libc);
  const cut = call('mblen', { s: '\xc3' }, 's', 1n);
  expect(judge.load(cut)).toContain('a NULL string in the next call');
  expect(judge.load({ ...cut, calls: [...cut.calls, [null, 0n]] })).toBeUndefined();
  expect(judge.load(call('mblen', { s: '' }, 's', 0n))).toContain('a byte at s');
});
