import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { expectRefusal, strlenPort, test } from '../testing/cli.js';
import { addon } from '../testing/in-process.js';

const LOADER = /\/\S+\/ld-linux\S+/.exec(readFileSync('/proc/self/maps', 'latin1'))[0];

/** This machine's glibc, with another version written into it. */
function unpack(folder, version) {
  const bytes = readFileSync(addon.glibcPath).toString('latin1');
  const own = addon.glibcVersion;
  folder.write(
    'root/usr/lib64/libc.so.6',
    Buffer.from(
      bytes
        .replaceAll(new RegExp(`(?<!_)${own}\0`, 'g'), `${version}\0`)
        .replace(`GLIBC ${own}-`, `GLIBC ${version}-`),
      'latin1',
    ),
  );
  cpSync(LOADER, join(folder.path, 'root/usr/lib64', basename(LOADER)));
}

test('the library in the folder answers, is named, and is asked for again by a replay', async ({
  folder,
}) => {
  folder.realWorkers = true;
  unpack(folder, '9.99');
  const port = folder.write('port.mjs', strlenPort("n += Number(!process.execPath.includes('ld-linux'))"));
  const { reports, summary, files } = await folder.fuzz(port, {
    libc: 'root',
    runs: 100,
    'no-feedback': true,
  });
  expect([summary.environment.glibc, reports[0].environment.glibc]).toEqual(['9.99', '9.99']);
  expect(await folder.follow(reports[0].reproduce)).toMatchObject({ exitCode: 1, stderr: '' });
  expect((await folder.cli(`replay ${files[0]} --port ${port}`)).stderr).toMatch(/glibc 9\.99.*--libc/);
});

test('a folder that does not hold a whole glibc is refused', async ({ folder }) => {
  const refusal = async (message) => expectRefusal(await folder.cli('fuzz strlen --libc root'), message);
  await refusal(/does not exist/);
  mkdirSync(join(folder.path, 'root/lib'), { recursive: true });
  symlinkSync(realpathSync(addon.glibcPath), join(folder.path, 'root/lib/libc.so.6'));
  await refusal(/has no libc\.so\.6.*dpkg -x/);
  unpack(folder, '9.99');
  folder.write('root/usr/lib64/libc.so.6', 'text');
  await refusal(/cannot run on this glibc: .*libc\.so\.6/);
});
