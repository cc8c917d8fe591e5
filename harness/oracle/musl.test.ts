import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import * as libc from '../../ports/index.js';
import { Judge } from '../compare/judge.js';
import { caseOf } from '../families/calls.js';
import { expectRefusal, strlenPort, test } from '../testing/cli.js';
import { addon, causesOf, executor, judgeOf } from '../testing/in-process.js';
import { findMusl } from './musl.js';

const musl = findMusl(addon);
const EINVAL = 22;

/** musl sets EINVAL where nothing is read. */
const strtol = (errno, add = 0n) => `import { strtol as right } from 'libcdiff/ports';
export function strtol(env, s, end, base) {
  const value = right(env, s, end, base);
  if (env.mem[s] === 0 && base === 10) env.errno = ${errno};
  return value === 7n ? value + ${add}n : value;
}`;

describe.runIf(typeof musl === 'object')('with musl', () => {
  test.for([
    ['glibc', caseOf('strlen', 'a\0'), () => 0],
    ['glibc', caseOf('strlen', 'a\0'), () => undefined.length],
    ['glibc', caseOf('strdup', 'a\0'), () => 0],
    ['port', caseOf('strtol', '\0', null, 10n), (env) => ((env.errno = EINVAL), 0n)],
    ['neither', caseOf('strtol', '\0', null, 10n), () => 1n],
  ])('the second opinion is for %s', ([side, subject, port]) => {
    const judge = judgeOf(subject.function, port);
    expect(judge.sideOf(musl.oracleFor(subject.function), judge.run(subject))).toBe(side);
  });

  test.for(['abort', 'pause', 'no_such_function'])(
    '%s in musl is no opinion, and the next case gets one',
    (symbol) => {
      const judge = judgeOf('strlen', () => 0);
      const verdict = judge.run(caseOf('strlen', 'a\0'));
      expect(['strlen', symbol, 'strlen'].map((own) => judge.sideOf(musl.oracleFor(own), verdict))).toEqual([
        'glibc',
        undefined,
        'glibc',
      ]);
    },
  );

  test('musl gets the fields of a struct that has a pointer in it', () => {
    const tm = Buffer.alloc(56);
    tm.set(new Uint8Array(Int32Array.of(0, 0, 0, 1, 0, 110, 5).buffer));
    const { buffers, ...rest } = caseOf('strftime', '#'.repeat(8), 8n, '%Y\0', tm.toString('latin1'));
    const name = { name: 'name', bytes: Buffer.from('UTC\0'), align: 0, atEnd: false };
    const [value, struct] = [
      { name: 'name', offset: 0 },
      { name: 'arg3', offset: 48 },
    ];
    const subject = {
      ...rest,
      buffers: [...buffers, name],
      slots: [{ name: 'zone', kind: 'pointer', value, struct }],
    };
    const [dst] = judgeOf('strftime').ask(subject, musl.oracleFor('strftime')).buffers;
    expect(Buffer.from(dst).toString()).toBe('2010\0###');
  });

  test.for(['memmove', 'strsep', 'strndup', 'qsort', 'fgets', 'getline', 'wcsncpy'])(
    'the helper carries all that %s does',
    async (name) => {
      const judge = new Judge(executor, { ...judgeOf(name, libc).target, oracle: musl.oracleFor(name) });
      const causes = await causesOf(
        {
          contract: judge.target.contract,
          frame: executor.frame,
          run: async (subject) => {
            const verdict = judge.run(subject);
            return verdict && !verdict.expected.failure ? { verdict } : undefined;
          },
        },
        { cases: 300 },
      );
      expect(causes.map(({ call }) => call)).toEqual([]);
    },
  );

  test('every form of a report has the opinion, and --allow musl leaves what musl does not do', async ({
    folder,
  }) => {
    const port = folder.write('port.mjs', strtol(EINVAL, 1n));
    const flags = { runs: 1000, 'max-len': 16, 'no-feedback': true };
    const plain = await folder.fuzz(port, flags);
    expect(plain.reports.map(({ kind, secondOpinion }) => [kind, secondOpinion.agreesWith]).sort()).toEqual([
      ['errno', 'port'],
      ['return', 'glibc'],
    ]);
    expect(plain.reports[0].secondOpinion).toMatchObject({
      library: 'musl',
      version: expect.stringMatching(/^1\.\d/),
    });
    const file = plain.files[plain.reports.findIndex(({ kind }) => kind === 'errno')];
    const forms = [
      ...['markdown', 'html', 'junit', 'sarif'].map((format) => `report out0 --format ${format}`),
      ...['c', 'vitest'].map((format) => `report ${file} --format ${format}`),
      `replay ${file} --port ${port}`,
    ];
    for (const command of forms)
      expect((await folder.cli(command)).stdout, command).toContain(
        `musl ${musl.version} agrees with the port`,
      );
    expect((await folder.cli(`replay ${file} --port ${port} --allow musl`)).exitCode).toBe(0);

    const { reports, summary, stdout } = await folder.fuzz(port, { ...flags, allow: 'musl' });
    expect(reports.map(({ kind, reproduce }) => [kind, reproduce])).toEqual([
      ['return', expect.stringContaining('--allow musl')],
    ]);
    expect(stdout).toContain(`Allowed ${summary.functions.strtol.allowed.musl} case`);
  });
});

test.for([
  ['is absent', '', /apt-get install musl-tools/],
  ['does not compile', 'echo no headers >&2; exit 1', /musl-gcc fails: no headers/],
])(
  'where musl %s, a report has no opinion and --allow musl is refused',
  async ([, compiler, message], { folder }) => {
    if (compiler) chmodSync(join(folder.path, folder.write('musl-gcc', `#!/bin/sh\n${compiler}`)), 0o755);
    const env = { PATH: folder.path, XDG_CACHE_HOME: folder.path };
    const port = folder.write('port.mjs', strlenPort('n++'));
    const file = folder.write(
      'a.yaml',
      'version: 1\ncases: [{ function: strlen, buffers: { s: "\\0" }, args: [s] }]',
    );
    expect(await folder.spawn(`replay ${file} --port ${port}`, env)).toMatchObject({
      exitCode: 1,
      stdout: expect.not.stringContaining('musl'),
    });
    expectRefusal(await folder.spawn(`fuzz --port ${port} --allow musl`, env), message);
  },
);
