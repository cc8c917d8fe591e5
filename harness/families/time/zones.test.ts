import { expect } from 'vitest';
import { caseFile, expectRefusal, test } from '../../testing/cli.js';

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
