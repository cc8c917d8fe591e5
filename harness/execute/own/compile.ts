import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { HarnessError, UsageError } from '../../base/errors.js';
import { cacheFolder, displayPath, writeAtomically } from '../../base/files.js';
import { packagePath } from '../../base/package.js';
import { clip } from '../../base/text.js';

const WATCHED_MALLOC = packagePath('native/watched-malloc.c');

/**
 * Without optimization every read in the source happens, so that the guard page sees it. The functions call their
 * own definitions, even those with a name from the C library.
 */
const COMPILE_FLAGS = ['-shared', '-fPIC', '-O0', '-g', '-fno-builtin'];
const LINK_FLAGS = [
  '-Wl,-Bsymbolic,--no-undefined,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free',
  '-lm',
];

const digest = (data: string | Buffer): string =>
  createHash('sha256').update(data).digest('hex').slice(0, 24);

function runCompiler(args: readonly string[], cwd: string, about: string): string {
  const [command, ...own] = (process.env.CC || 'cc').trim().split(/\s+/);
  const { status, stdout, stderr, error } = spawnSync(command, [...own, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 64 << 20,
  });
  if (error)
    throw new HarnessError(
      `Cannot run the C compiler "${command}": ${error.message}. Install one, or name it in CC.`,
    );
  if (status !== 0) throw new UsageError(`${about} does not compile:\n${clip(stderr.trim(), 8000)}`);
  return stdout;
}

/** Names a build by the contents of all the files that went into it. Undefined when one of them is gone. */
function libraryName(recipe: string, files: readonly string[]): string | undefined {
  return files.every((file) => existsSync(file))
    ? `${digest([recipe, ...files.map((file) => digest(readFileSync(file)))].join())}.so`
    : undefined;
}

/** Compiles C files into a shared library, unless the cache has one of the same sources and headers. Flags are relative to `cwd`. */
export function compile(sources: readonly string[], flags: readonly string[], cwd: string): string {
  const cache = cacheFolder();
  const inputs = [...sources, WATCHED_MALLOC];
  const recipe = digest(
    JSON.stringify([process.env.CC, process.arch, COMPILE_FLAGS, LINK_FLAGS, inputs, flags, cwd]),
  );
  const manifest = join(cache, `${recipe}.files`);
  const cached = existsSync(manifest)
    ? libraryName(recipe, readFileSync(manifest, 'utf8').split('\n'))
    : undefined;
  if (cached && existsSync(join(cache, cached))) return join(cache, cached);

  const about = sources.map(displayPath).join(', ');
  const temporary = join(cache, `${recipe}.${process.pid}.tmp`);
  try {
    runCompiler([...COMPILE_FLAGS, '-o', temporary, ...inputs, ...flags, ...LINK_FLAGS], cwd, about);
    const rules = runCompiler(['-MM', '-MT', 'x', ...sources, ...flags], cwd, about).replace(
      /\\\n|^x:/gm,
      ' ',
    );
    const listed = (rules.match(/(\\.|\S)+/g) ?? []).map((file) =>
      resolve(cwd, file.replace(/\\(.)|\$(\$)/g, '$1$2')),
    );
    const files = [...new Set([...inputs, ...listed.filter((file) => existsSync(file))])];
    const library = join(cache, libraryName(recipe, files) ?? `${recipe}.so`);
    renameSync(temporary, library);
    writeAtomically(manifest, files.join('\n'));
    return library;
  } finally {
    rmSync(temporary, { force: true });
  }
}
