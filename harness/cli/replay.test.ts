import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { caseFile, expectRefusal, inRepository, ISDIGIT, strlenPort, test } from '../testing/cli.js';

const UNPADDED = `export function strncpy({ mem }, dst, src, n) {
  for (let i = 0; i < n; i++) if (!(mem[dst + i] = mem[src + i])) break;
  return dst;
}`;

async function findFault(folder) {
  const { reports, files } = await folder.fuzz(folder.write('port.mjs', UNPADDED));
  return { report: reports[0], file: files[0] };
}

describe('a report', () => {
  test('says what differs, and fails until the port is mended', async ({ folder }) => {
    const { report } = await findFault(folder);
    expect(report).toMatchObject({
      version: 1,
      function: 'strncpy',
      call: 'strncpy(dst, "", 2)',
      firstDifference: { buffer: 'dst', offset: 1 },
      origin: { seed: 1, index: expect.any(Number) },
    });
    expect(Object.keys(report)).toEqual(
      expect.arrayContaining(['kind', 'signature', 'case', 'glibc', 'port']),
    );
    expect(Object.keys(report.environment)).toEqual(
      expect.arrayContaining(['glibc', 'cpu', 'node', 'libcdiff']),
    );

    const { exitCode, stdout } = await folder.follow(report.reproduce);
    expect(exitCode).toBe(1);
    expect(stdout).toContain(report.summary);
    expect(stdout).toMatch(/^ +\^$/m);
    folder.write(
      'port.mjs',
      `export { strncpy } from ${JSON.stringify(inRepository('dist/ports/index.js'))};`,
    );
    expect((await folder.follow(report.reproduce)).exitCode).toBe(0);
  });

  test('replays from its seed and index', async ({ folder }) => {
    const { report } = await findFault(folder);
    const command = `replay strncpy --seed 1 --index ${report.origin.index}`;
    const { exitCode, stdout } = await folder.cli(`${command} --port port.mjs --corpus empty`);
    expect(exitCode).toBe(1);
    expect(stdout).toContain(report.call);
    expect((await folder.cli(command)).exitCode).toBe(0);
  });

  test('never loads the port that it names, nor passes on another', async ({ folder }) => {
    const { file } = await findFault(folder);
    folder.write('port.mjs', 'import fs from "node:fs"; fs.writeFileSync("loaded", "");');
    expectRefusal(await folder.cli(['replay', file]), /--port port\.mjs/);
    const other = folder.write('other.mjs', ISDIGIT);
    expectRefusal(await folder.cli(['replay', file, '--port', other]), /does not export strncpy/);
    expect(existsSync(join(folder.path, 'loaded'))).toBe(false);
  });

  test('from another glibc replays with a warning, from its folder', async ({ folder }) => {
    const { file } = await findFault(folder);
    folder.write(file, folder.text(file).replace(/^ {2}glibc: .*/m, '  glibc: "1.09"'));
    const { exitCode, stderr } = await folder.cli(['replay', join(file, '..'), '--port', 'port.mjs']);
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/warning: .*glibc 1\.09/);
  });
});

describe('case files', () => {
  const ABC = 'function: strlen, buffers: { s: "abc\\0" }, args: [s]';

  test('hold a port to expect, or else to glibc', async ({ folder }) => {
    const file = folder.write('cases.yaml', caseFile(ABC, `${ABC}, expect: { return: 4 }`));
    const bundled = await folder.cli(['replay', file]);
    const faulty = await folder.cli(['replay', file, '--port', folder.write('port.mjs', strlenPort('n++'))]);
    expect([bundled.exitCode, faulty.exitCode]).toEqual([1, 1]);
    expect(bundled.stdout.match(/cases.yaml:\d+/g)).toEqual(['cases.yaml:4']);
    expect(faulty.stdout.match(/cases.yaml:\d+/g)).toEqual(['cases.yaml:3']);
  });

  test('go on after a case that ends the worker', async ({ folder }) => {
    const file = folder.write('cases.yaml', caseFile(ABC, ABC.replace('abc', '')));
    folder.realWorkers = true;
    const port = folder.write('port.mjs', strlenPort('if (n) process.exit(0)'));
    expect((await folder.cli(['replay', file, '--port', port])).stdout).toContain('1 of 2 cases diverged');
  });

  test('prove nothing when no case runs', async ({ folder }) => {
    const file = folder.write('cases.yaml', caseFile(ABC));
    expect((await folder.cli(['replay', file, '--port', folder.write('port.mjs', ISDIGIT)])).exitCode).toBe(
      3,
    );
  });

  test('in the corpus run before the generated cases', async ({ folder }) => {
    const port = folder.write('port.mjs', strlenPort('if (n === 3 && mem[s + 2] === 99) n++'));
    folder.write('corpus/cases.yml', caseFile(ABC));
    const { reports } = await folder.fuzz(port, { corpus: 'corpus', runs: 1 });
    expect(reports.map(({ origin }) => origin.corpusCase)).toEqual(['corpus/cases.yml:3']);
  });

  test('in the bundled corpus pass, and a run uses them', async ({ folder }) => {
    const { exitCode, stdout } = await folder.cli(['replay', inRepository('corpora')]);
    expect(exitCode, stdout).toBe(0);
    const { summary } = await folder.fuzz(folder.write('port.mjs', strlenPort()), {
      corpus: undefined,
      runs: 1,
    });
    expect(summary.functions.strlen.corpusCases).toBeGreaterThan(0);
  });
});
