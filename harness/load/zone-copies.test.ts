import { expect } from 'vitest';
import { caseFile, test } from '../testing/cli.js';

/** Takes the offset from the `Intl.DateTimeFormat` that `format()` gives, and the rest from the bundled ports. */
const portWith = (head, offset = 'offset') => `import * as libc from 'libcdiff/ports';
const make = () => new Intl.DateTimeFormat('en', { timeZoneName: 'longOffset' });
${head}
export function gmtime_r(env, t, tm) {
  if (format().resolvedOptions().timeZone !== 'UTC' || new Date(0).getHours() !== 0) throw new Error('not in UTC');
  return libc.gmtime_r(env, t, tm);
}
export function localtime_r(env, t, tm) {
  const date = new Date(1000 * Number(env.view.getBigInt64(t, true)));
  if (!libc.localtime_r(env, t, tm)) return 0;
  if (Number.isNaN(date.getTime())) return tm;
  const [, sign = '', hours = 0, minutes = 0] = /GMT(?:(.)(\\d+):(\\d+))?/.exec(format().format(date));
  const offset = (sign === '-' ? -60 : 60) * (60 * hours + Number(minutes));
  env.view.setBigInt64(tm + 40, BigInt(${offset}), true);
  return tm;
}`;

const AS_IT_LOADS = 'const own = make(); const format = () => own;';
const WHOLE_HOURS = portWith(AS_IT_LOADS, 'offset - offset % 3600');

const inZone = (zone) =>
  `function: localtime_r, zone: ${zone}, buffers: { t: "\\0\\0\\0\\x40\\0\\0\\0\\0", tm: "${'#'.repeat(56)}" }, args: [t, tm]`;

test.for([
  ['as it loads', AS_IT_LOADS],
  ['at its first call', 'let own; const format = () => (own ??= make());'],
  ['after an await', `await new Promise((done) => setTimeout(done, 1)); ${AS_IT_LOADS}`],
  ['on globalThis', 'const format = () => (globalThis.zoneOfThePort ??= make());'],
])(
  'a port that notes its zone %s is green, with guided cases and in any stored zone',
  async ([, head], { folder }) => {
    const port = folder.write('port.js', portWith(head));
    const { reports, summary, stdout } = await folder.fuzz(port, { runs: 2048 }, 'spawn');
    expect(reports.map((report) => report.summary)).toEqual([]);
    expect(summary.functions.localtime_r.declined).toBeUndefined();
    expect(stdout).not.toContain('without feedback');
    const file = folder.write('zones.yaml', caseFile(...['Asia/Tokyo', 'UTC', 'Europe/Paris'].map(inZone)));
    expect((await folder.spawn(`replay ${file} --port ${port}`)).exitCode).toBe(0);
  },
);

test('one that is wrong in zones has one report, which replays and can be minimized', async ({ folder }) => {
  const port = folder.write('port.js', WHOLE_HOURS);
  const { reports, files } = await folder.fuzz(port);
  expect(reports.map((report) => [report.case.zone, report.history])).toEqual([
    [expect.stringMatching(/Kolkata|St_Johns|Lord_Howe/), undefined],
  ]);
  for (const command of ['replay', 'minimize'])
    expect((await folder.cli(`${command} ${files[0]} --port ${port}`)).stdout).toContain('tm_gmtoff');
});

test('a baseline that notes its zone is right, so a fault in zones is a regression', async ({ folder }) => {
  const baseline = folder.write('old.js', portWith(AS_IT_LOADS));
  const { reports, exitCode } = await folder.fuzz(folder.write('port.js', WHOLE_HOURS), { baseline });
  expect([exitCode, ...reports.map((report) => report.status)]).toEqual([1, 'new']);
  expect(reports[0].baseline).toEqual(reports[0].glibc);
});

test('a port that sets TZ as it loads does not take glibc with it', async ({ folder }) => {
  const port = "export { timegm as mktime } from 'libcdiff/ports'; process.env.TZ = 'UTC';";
  const { exitCode } = await folder.fuzz(folder.write('port.js', port), { runs: 1000 });
  expect(exitCode).toBe(1);
});

test('a port that loads only once is not run in another zone', async ({ folder }) => {
  const head = `if (process.hasThePort) throw new Error('twice'); process.hasThePort = true; ${AS_IT_LOADS}`;
  const { exitCode, stdout } = await folder.fuzz(
    folder.write('port.js', portWith(head)),
    { runs: 1000 },
    'spawn',
  );
  expect(stdout).toContain('a time zone, since it cannot be loaded again in one');
  expect(exitCode).toBe(0);
});
