import { expect, test } from 'vitest';
import * as libc from '../../ports/index.js';
import { newString, readString } from '../../ports/support/env.js';
import { caseOf } from '../families/calls.js';
import { describeVerdict } from '../report/finding.js';
import { causesOf, judgeOf, trialOf } from '../testing/in-process.js';

/** With 32 bits, `%ld` is `%d`. */
const asInt = (env, format) =>
  newString(
    env,
    readString(env, format).replace(
      /%%|%[\d$*#+ .-]*\[\^?[^][^\]]*\]|(%[\d$*#+ .-]*)[lzt](?=[diuoxXn])/g,
      (all, head) => head ?? all,
    ),
  );

const ERANGE = 34;
function clamped(env, value, min, max) {
  if (value < min || value > max) env.errno = ERANGE;
  return Number(value < min ? min : value > max ? max : value);
}

const RIGHT = {
  LONG_BIT: 32,
  atol: libc.atoi,
  strtol: (env, ...args) => clamped(env, libc.strtoll(env, ...args), -(2 ** 31), 2 ** 31 - 1),
  strtoul(env, s, end, base) {
    const value = libc.strtoull(env, s, end, base);
    const negative = /^[ \t-\r]*-/.test(readString(env, s)) && env.errno !== ERANGE;
    const magnitude = clamped(env, BigInt.asUintN(64, negative ? -value : value), 0, 2 ** 32 - 1);
    return negative && env.errno !== ERANGE ? -magnitude >>> 0 : magnitude;
  },
  strtoll: libc.strtoll,
  snprintf: (env, dst, size, format, ...args) => libc.snprintf(env, dst, size, asInt(env, format), ...args),
  sscanf: (env, s, format, ...args) => libc.sscanf(env, s, asInt(env, format), ...args),
  strnlen: (env, s, n) => (n < 2 ** 32 ? libc.strnlen(env, s, n) : -1),
};

test.for(Object.keys(RIGHT).slice(1))('a right %s with a 32-bit long is green', async (name) => {
  expect(await causesOf(trialOf(name, RIGHT))).toEqual([]);
});

test.for([
  ['strtol', '2147483647', 2147483647n, 0],
  ['strtol', '2147483648', 2147483647n, ERANGE],
  ['strtol', '-2147483648', -2147483648n, 0],
  ['strtol', '-2147483649', -2147483648n, ERANGE],
  ['strtoul', '4294967295', 4294967295n, 0],
  ['strtoul', '4294967296', 4294967295n, ERANGE],
  ['strtoul', '-1', 4294967295n, 0],
  ['strtoul', '-4294967295', 1n, 0],
  ['strtoul', '-4294967296', 4294967295n, ERANGE],
  ['strtoul', '18446744073709551615', 4294967295n, ERANGE],
  ['strtoul', '-18446744073709551615', 4294967295n, ERANGE],
])('%s of %s gives %i', ([name, text, value, errno]) => {
  expect(judgeOf(name, RIGHT).ask(caseOf(name, `${text}\0`, null, 10n))).toMatchObject({
    returns: [value],
    errno,
  });
});

test.for([
  ['strtol', libc.strtol, /^strtol\("-?21474\d{5}", NULL, 10\)/],
  ['sscanf', libc.sscanf, /"%[lzt][dn]"/],
])('a %s that keeps 64 bits is red, and the finding says what it was held to', async ([name, port, call]) => {
  const exports = { LONG_BIT: 32, [name]: port };
  const [cause] = await causesOf(trialOf(name, exports));
  expect(cause.call).toMatch(call);
  const judge = judgeOf(name, exports);
  const verdict = judge.run(cause.subject);
  expect(describeVerdict(judge.target, verdict, verdict.divergence).summary).toContain(
    'glibc with a 32-bit long',
  );
});

test('a recorded 64-bit answer does not bind it', () => {
  const judge = judgeOf('strtol', RIGHT);
  const subject = caseOf('strtol', '4294967296\0', null, 10n);
  const recorded = judgeOf('strtol', libc.strtol).ask(subject);
  judge.load(subject);
  expect(judge.runLoaded(subject, recorded).divergence).toBeUndefined();
});

test.for([
  caseOf('atol', '2147483648\0'),
  caseOf('snprintf', null, 0n, '%lu\0', -1n),
  caseOf('snprintf', null, 0n, '%1$ld %1$lld\0', 1n),
  caseOf('sscanf', '2147483648\0', '%ld\0', '########'),
])('a call of $function that has no 32-bit form is declined', (subject) => {
  expect(judgeOf(subject.function, RIGHT).run(subject).declined).toContain('long');
});
