import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { expectRefusal, strlenPort, test } from '../testing/cli.js';
import { readKnown } from './known.js';

const entry = (name = 'strlen') =>
  `{ signature: old, reason: "café – später", case: { function: ${name}, buffers: { s: "\\0" }, args: [s] } }`;
const LIST = `# Zoë’s list, voilà\nversion: 1\nknown:\n  - ${entry()} # déjà\n`;
const WINDOWS = { '’': '\x92', '–': '\x96' };

test.for([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16 with CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  [
    'Windows-1252',
    (text) =>
      Buffer.from(
        text.replace(/[’–]/g, (own) => WINDOWS[own]),
        'latin1',
      ),
  ],
])('accept adds to a list in %s, and changes none of its bytes', async ([, encode], { folder }) => {
  const path = join(folder.path, folder.write('known.yaml', encode(LIST)));
  for (const fault of ['if (n === 3) n++', 'if (n === 4) n--']) {
    const { files } = await folder.fuzz(folder.write('port.mjs', strlenPort(fault)), { runs: 1000 });
    await folder.cli(`accept ${files[0]} --reason später --known known.yaml`);
  }
  expect(readFileSync(path).subarray(0, encode(LIST).length)).toEqual(encode(LIST));
  expect(readKnown(path).entries.map(({ reason }) => reason)).toEqual(['café – später', 'später', 'später']);
});

test('a list that has to be written anew keeps its comments', async ({ folder }) => {
  folder.write('known.yaml', `# One.\n{ version: 1, known: [${entry()}] } # Two.\n`);
  const { files } = await folder.fuzz(folder.write('port.mjs', strlenPort('n++')), { runs: 100 });
  await folder.cli(`accept ${files[0]} --reason later --known known.yaml`);
  expect(folder.text('known.yaml')).toMatch(/^# One.\n# Two.\nversion: 1/);
  expect(readKnown(join(folder.path, 'known.yaml')).entries).toHaveLength(2);
});

test('no entry is ignored in silence', async ({ folder }) => {
  const list = (name) => folder.write('libcdiff-known.yaml', `version: 1\nknown:\n  - ${entry(name)}\n`);
  list('STRLEN');
  expectRefusal(
    await folder.cli('fuzz strlen --runs 10'),
    /known.yaml:3: unknown function "STRLEN". Did you mean strlen\?/,
  );
  list('our_own_checksum');
  expect((await folder.cli('fuzz strlen --runs 10')).stdout).toContain('this run has no our_own_checksum');
});
