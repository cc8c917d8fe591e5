// Runs the user's C compiler.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { HarnessError, orUndefined, UsageError } from '../../base/errors.js';
import { clip } from '../../base/text.js';

/**
 * Without optimization every read in the source happens, so that the guard page sees it. The functions call their
 * own definitions, even those with a name from the C library.
 */
const COMPILE_FLAGS = ['-fPIC', '-O0', '-g', '-fno-builtin'];
const LINK_FLAGS = [
  '-shared',
  '-Wl,-Bsymbolic,--no-undefined,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=strdup,--wrap=strndup',
  '-lm',
];

export const isHeader = (source: string): boolean => /\.(h|inc|inl)$/.test(source);

export class Compiler {
  private readonly command = (process.env.CC || 'cc').trim().split(/\s+/);

  /** The user's `flags` are relative to `cwd`. Temporary files go to `scratch`, and errors are `about` the sources. */
  constructor(
    private readonly flags: readonly string[],
    readonly cwd: string,
    readonly scratch: string,
    private readonly about: string,
  ) {}

  /** The text has one character for each byte. */
  preprocess(source: string): string {
    const input = isHeader(source) ? ['-include', source, '-x', 'c', '/dev/null', '-x', 'none'] : [source];
    return this.require(['-E', ...input, ...this.flags]).toString('latin1');
  }

  /** False when that fails, as it also does where the flags name further sources. */
  makeObject(source: string, object: string): boolean {
    return this.run(['-c', '-o', object, source, ...this.flags]).status === 0;
  }

  link(inputs: readonly string[], library: string): void {
    this.require(['-o', library, ...inputs, ...this.flags, ...LINK_FLAGS]);
  }

  /**
   * How the compiler says that it would make an object: its version and its commands, with response files, wrappers
   * and -march=native resolved, and when each program and file in them last changed. Undefined if it does not say.
   */
  describe(source: string): string | undefined {
    const { status, stderr } = this.run(['-###', '-c', '-o', '/dev/null', source, ...this.flags]);
    if (status !== 0) return undefined;
    const commands = String(stderr)
      .replaceAll(this.scratch, '\0')
      .replace(/\0[\w./-]*/g, '');
    const programs = [...this.command, ...(commands.match(/(?<=^ "?)[^\s"]+/gm) ?? [])].flatMap((program) =>
      (process.env.PATH ?? '').split(':').map((folder) => resolve(this.cwd, folder, program)),
    );
    const files = commands.split(/[\s"'=@,]+/).map((word) => resolve(this.cwd, word));
    const others = [...new Set([...programs, ...files])].filter((file) => file !== source);
    return commands + others.map(stampOf).join('');
  }

  private run(args: readonly string[]): SpawnSyncReturns<Buffer> {
    const [program, ...own] = this.command;
    const result = spawnSync(program, [...own, ...COMPILE_FLAGS, ...args], {
      cwd: this.cwd,
      env: { ...process.env, TMPDIR: this.scratch },
      maxBuffer: 256 << 20,
    });
    if (!result.error) return result;
    throw new HarnessError(
      `Cannot run the C compiler "${program}": ${result.error.message}. Install one, or name it in CC.`,
    );
  }

  private require(args: readonly string[]): Buffer {
    const { status, stdout, stderr } = this.run(args);
    if (status === 0) return stdout;
    throw new UsageError(`${this.about} does not compile:\n${clip(String(stderr).trim(), 8000)}`);
  }
}

/** Most words of a command name no file, and some are not even a valid path. */
function stampOf(path: string): string {
  const stats = orUndefined(() => statSync(path, { throwIfNoEntry: false }));
  return stats?.isFile() ? `\n${path} ${stats.size} ${stats.ctimeMs}` : '';
}
