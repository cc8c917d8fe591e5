import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { expect, test as plainTest } from 'vitest';
import { parse } from 'yaml';
import { runHere } from './command.js';

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const wordsOf = (args) => (typeof args === 'string' ? args.split(' ') : args);

/** A user's working folder, with the built CLI at hand. */
export class Folder {
  readonly path = mkdtempSync(join(tmpdir(), 'libcdiff-test-'));
  /** For a port that hangs, crashes or throws late, and for a clock that must run while it does. */
  realWorkers = false;
  private runs = 0;

  /** Returns the name. */
  write(name, contents) {
    mkdirSync(dirname(join(this.path, name)), { recursive: true });
    writeFileSync(join(this.path, name), contents);
    return name;
  }

  text(name) {
    return readFileSync(join(this.path, name), 'utf8');
  }

  /** Runs a command in this process. `args` is a list, or a string of words. */
  cli(args) {
    return runHere(wordsOf(args), this.path, this.realWorkers);
  }

  /** The same as a user would. */
  spawn(args, env = {}) {
    return execa(process.execPath, [inRepository('dist/harness/cli/main.js'), ...wordsOf(args)], {
      cwd: this.path,
      env: { FORCE_COLOR: undefined, NO_COLOR: undefined, NODE_EXTRA_CA_CERTS: undefined, ...env },
      reject: false,
    });
  }

  /** A short seeded run with no corpus, and what it wrote. */
  async fuzz(port, given = {}, how: 'cli' | 'spawn' = 'cli') {
    mkdirSync(join(this.path, 'empty'), { recursive: true });
    const flags = { port, seed: 1, runs: 2000, jobs: 1, corpus: 'empty', out: `out${this.runs++}`, ...given };
    const words = Object.entries(flags).flatMap(([flag, value]) =>
      value === undefined ? [] : value === true ? [`--${flag}`] : [`--${flag}`, String(value)],
    );
    const { exitCode, stdout, stderr } = await this[how](['fuzz', ...words]);
    expect(exitCode, stderr).toBeLessThan(2);
    const summary = parse(this.text(join(flags.out, 'summary.yaml')));
    const files = summary.reports.map((name) => join(flags.out, name));
    return { exitCode, stdout, stderr, summary, files, reports: files.map((file) => parse(this.text(file))) };
  }

  /** Runs a command that a report offers. */
  follow(command) {
    return this.cli(command.replace(/^libcdiff /, ''));
  }
}

export const test = plainTest.extend<{ folder: Folder }>({
  // eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's dependencies from this pattern
  folder: async ({}, use) => {
    const folder = new Folder();
    await use(folder);
    rmSync(folder.path, { recursive: true, force: true });
  },
});

export const ISDIGIT = 'export const isdigit = (env, c) => Number(c >= 48 && c <= 57);';

/** A correct isdigit, and a strlen that runs `fault` once it has the length in `n`. */
export const strlenPort = (fault = '', preamble = '') => `${preamble}
${ISDIGIT}
export function strlen({ mem }, s) {
  let n = 0;
  while (mem[s + n]) n++;
  ${fault};
  return n;
}`;

/** Each case is the inside of a flow mapping. The first is on line 3. */
export const caseFile = (...cases) =>
  `version: 1\ncases:\n${cases.map((text) => `  - { ${text} }\n`).join('')}`;

export function expectRefusal({ exitCode, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
}
