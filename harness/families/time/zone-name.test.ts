import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import * as libc from '../../../ports/index.js';
import { caseKey } from '../../case/key.js';
import { caseFile, expectRefusal, test } from '../../testing/cli.js';
import { judgeOf } from '../../testing/in-process.js';
import { sampleCases } from '../../worker/fixed-cases.js';

/** The bundled `strftime`, after each plain `%Z` has become `text`. Any other form of it is declined. */
const printing = (text) => `import * as libc from 'libcdiff/ports';
import { decline } from 'libcdiff/adapters';
import { newString, readString } from 'libcdiff/env';
export function strftime(env, dst, size, format, tm) {
  const changed = readString(env, format).replace(/%[-_0^#]*\\d*[EO]?[^]/g, (own) =>
    own === '%Z' ? ${text} : own.endsWith('Z') ? decline('a flag') : own);
  return libc.strftime(env, dst, size, newString(env, changed), tm);
}`;

const RUN = { runs: 3000, 'max-len': 64 };

test.for([
  ['copies the conversion', "'%%Z'"],
  ['prints nothing', "''"],
  ['throws', 'null.name'],
])('a port that knows no zone names, and %s, is not held to them', async ([, text], { folder }) => {
  const { exitCode, stdout } = await folder.fuzz(folder.write('port.js', printing(text)), RUN);
  expect(stdout).toContain('%Z, which it does not take');
  expect(exitCode).toBe(0);
});

test.for([
  ['is always GMT', "'GMT'", undefined],
  ['is always UTC', "'UTC'", expect.stringContaining('/')],
  ['has the first letter of tm_zone', 'readString(env, env.view.getUint32(tm + 48, true), 1)', undefined],
])('a zone name that %s is found', async ([, text, zone], { folder }) => {
  const { reports } = await folder.fuzz(folder.write('port.js', printing(text)), RUN);
  expect(reports[0].call).toBe('strftime(dst, 32, "%Z", &tm)');
  expect(reports[0].case.zone).toEqual(zone);
});

test('a port may take the name from TZ and tm_isdst', async ({ folder }) => {
  const text = `({ UTC: ['UTC'], 'Australia/Sydney': ['AEST', 'AEDT'] }[process.env.TZ] ?? decline('a zone'))[env.view.getInt32(tm + 32, true)]`;
  const { exitCode, stdout } = await folder.fuzz(folder.write('port.js', printing(text)), {
    ...RUN,
    runs: 20_000,
  });
  expect(stdout).not.toContain('does not take');
  expect(exitCode).toBe(0);
});

test('an adapted function is given %Z only if its conversions have it', async ({ folder }) => {
  const calls = async (options) => {
    const port = `import { adapt, decline } from 'libcdiff/adapters';
      export const strftime = adapt('strftime', (format) => (format === '%Z' ? 'zone' : format === '%%' ? '%' : decline()), ${options});`;
    return (await folder.fuzz(folder.write('port.js', port), RUN)).reports.map((report) => report.call);
  };
  expect(await calls('{}')).toEqual([]);
  expect(await calls("{ conversions: 'Z' }")).toContain('strftime(dst, 32, "%Z", &tm)');
});

test('a case with %Z and no tm_zone is refused', async ({ folder }) => {
  const text = `function: strftime, buffers: { dst: "####", format: "%Z\\0", tm: "${'\\0'.repeat(56)}" }, args: [dst, 4, format, tm]`;
  expectRefusal(
    await folder.cli(`replay ${folder.write('case.yaml', caseFile(text))}`),
    /tm_zone.*in: tm\+48/,
  );
});

test('the fixed sample of strftime is the one that known lists have the digest of', () => {
  const sample = sampleCases(judgeOf('strftime', libc), 1 << 20, 2048);
  const hash = createHash('sha256').update(sample.map(caseKey).join(''));
  expect(hash.digest('hex').slice(0, 12)).toBe('9eb2a1f3b7aa');
});
