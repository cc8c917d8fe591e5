import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { caseFile, expectRefusal, test } from '../../testing/cli.js';
import { frame } from '../../testing/in-process.js';
import { PLACES } from './places.js';
import { zoneYear } from './zones.js';

const IN_UTC = "export { timegm as mktime } from 'libcdiff/ports';";

test('a port that knows no zones is red, and its reports replay in any zone', async ({ folder }) => {
  const { reports, files } = await folder.fuzz(folder.write('port.js', IN_UTC), { runs: 1000 });
  expect(reports.map((report) => report.case.zone)).toContainEqual(expect.stringContaining('/'));
  const { stdout } = await folder.spawn(['replay', files[0], '--port', 'port.js'], { TZ: 'Asia/Tokyo' });
  expect(stdout).toContain(reports[0].summary);
});

test('without zone data the run is in UTC, and says so', async ({ folder }) => {
  const port = folder.write('port.js', "export { mktime } from 'libcdiff/ports';");
  const { exitCode, stdout } = await folder.spawn(`fuzz --port ${port} --runs 1000 --jobs 1`, {
    TZDIR: folder.path,
  });
  expect(stdout).toContain('Local times were tried in UTC only');
  expect(exitCode).toBe(0);
});

test('a misspelt zone is refused', async ({ folder }) => {
  const file = folder.write(
    'zone.yaml',
    caseFile('function: difftime, args: [0, 0], zone: Australia/Sidney'),
  );
  expectRefusal(await folder.cli(`replay ${file}`), /zone.yaml:3: "zone" must be the name of a time zone/);
});

test('a zone whose file is missing is declined', async ({ folder }) => {
  cpSync('/usr/share/zoneinfo/Asia/Kolkata', join(folder.path, 'Asia/Kolkata'), { dereference: true });
  const port = folder.write('port.js', "export { localtime_r, mktime, strftime } from 'libcdiff/ports';");
  const { exitCode, stdout } = await folder.spawn(`fuzz --port ${port} --seed 1 --runs 4000 --jobs 1`, {
    TZDIR: folder.path,
  });
  expect(stdout).toContain("a time zone for which this machine's glibc has no data");
  expect(exitCode).toBe(0);
});

test.for(PLACES)(
  'glibc and Date agree about $zone in each of its years, and glibc has its names',
  ({ zone, years, names }) => {
    frame.zone = zone;
    const times = years.flatMap((year) => [0, 6].map((month) => Date.UTC(year, month, 15) / 1000));
    expect(times.filter((time) => !zoneYear(frame, time).agrees)).toEqual([]);
    const printed = execFileSync('date', ['-f', '-', '+%Z'], {
      input: times.map((time) => `@${time}\n`).join(''),
      env: { ...process.env, TZ: zone },
      encoding: 'utf8',
    });
    expect(times.map((time) => `${names[Number(frame.localOffset(time).summer)]}\n`).join('')).toBe(printed);
  },
);

/** Notes in a file any call outside the promised years, since a throw while shrinking would not show. */
const strict = (fault) => `import * as libc from 'libcdiff/ports';
import { writeFileSync } from 'node:fs';
const yearOf = (env, tm) => 1900 + env.view.getInt32(tm + 20, true);
function inZone(env, tm, result) {
  const [zone, year] = [process.env.TZ, yearOf(env, tm)];
  if (zone === 'UTC') return result;
  if (!(year >= 2000 && year <= 2024) || (zone === 'Europe/Moscow' && (year === 2011 || year === 2014)))
    writeFileSync('outside', zone + year);
  ${fault};
  return result;
}
export const localtime_r = (env, t, tm) => inZone(env, tm, libc.localtime_r(env, t, tm));
export const mktime = (env, tm) => inZone(env, tm, libc.mktime(env, tm));
export function asctime_r(env, tm, dst) {
  if (String(yearOf(env, tm)).length > 4) writeFileSync('outside', String(yearOf(env, tm)));
  ${fault};
  return libc.asctime_r(env, tm, dst);
}`;

test.for([
  ['random and guided cases', '', 0],
  ['shrinking and explanations', 'env.errno = 1', 1],
])('%s keep to the promised years', async ([, fault, exitCode], { folder }) => {
  folder.write('outside', '');
  expect(await folder.fuzz(folder.write('port.js', strict(fault)), { runs: 4000 })).toMatchObject({
    exitCode,
  });
  expect(folder.text('outside')).toBe('');
});

test('a stored case outside those years still runs', async ({ folder }) => {
  const file = folder.write(
    'old.yaml',
    caseFile(
      `function: localtime_r, zone: America/New_York, buffers: { t: "${'\\0'.repeat(8)}", tm: "${'#'.repeat(56)}" }, args: [t, tm]`,
      `function: localtime_r, zone: Australia/Lord_Howe, buffers: { t: " @\\x92\\x16\\0\\0\\0\\0", tm: "${'#'.repeat(56)}" }, args: [t, tm]`,
      `function: asctime_r, buffers: { tm: "${'\\0'.repeat(12)}\\x01${'\\0'.repeat(9)}\\x01${'\\0'.repeat(33)}", dst: "${'#'.repeat(26)}" }, args: [tm, dst]`,
    ),
  );
  const replay = (fault) => folder.cli(`replay ${file} --port ${folder.write('port.js', strict(fault))}`);
  expect((await replay('')).exitCode).toBe(0);
  expect((await replay('throw 1')).stdout).toContain('3 of 3 cases diverged');
});
