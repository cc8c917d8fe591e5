import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { HarnessError, UsageError } from '../../base/errors.js';
import { cacheFolder, displayPath, writeAtomically } from '../../base/files.js';
import { packagePath } from '../../base/package.js';
import { clip } from '../../base/text.js';
import { type Definition, readPreprocessed, shimFor } from './definitions.js';
import { type Declaration, readDeclarations } from './dwarf.js';

const WATCHED_MALLOC = packagePath('native/watched-malloc.c');

/**
 * Without optimization every read in the source happens, so that the guard page sees it. The functions call their
 * own definitions, even those with a name from the C library.
 */
const COMPILE_FLAGS = ['-shared', '-fPIC', '-O0', '-g', '-fno-builtin'];
const LINK_FLAGS = [
  '-Wl,-Bsymbolic,--no-undefined,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=strdup,--wrap=strndup',
  '-lm',
];

const digest = (data: string | Buffer): string =>
  createHash('sha256').update(data).digest('hex').slice(0, 24);

function runCompiler(args: readonly string[], cwd: string, about: string): string {
  const [command, ...own] = (process.env.CC || 'cc').trim().split(/\s+/);
  const { status, stdout, stderr, error } = spawnSync(command, [...own, ...args], {
    cwd,
    maxBuffer: 256 << 20,
  });
  if (error)
    throw new HarnessError(
      `Cannot run the C compiler "${command}": ${error.message}. Install one, or name it in CC.`,
    );
  if (status !== 0) throw new UsageError(`${about} does not compile:\n${clip(String(stderr).trim(), 8000)}`);
  return stdout.toString('latin1');
}

/** Names a build by the contents of all the files that went into it. Undefined when one of them is gone. */
function libraryName(recipe: string, files: readonly string[]): string | undefined {
  return files.every((file) => existsSync(file))
    ? `${digest([recipe, ...files.map((file) => digest(readFileSync(file)))].join())}.so`
    : undefined;
}

export interface Compiled {
  readonly library: string;
  /** By function. Each is missing where it could not be told. */
  readonly definitions: Partial<Record<string, Definition & { readonly source: string }>>;
  readonly declarations: Partial<Record<string, Declaration>>;
}

type Manifest = Omit<Compiled, 'library'> & { readonly files: readonly string[]; readonly built: string };

function readManifest(path: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Manifest;
  } catch {
    return undefined;
  }
}

const isHeader = (source: string): boolean => /\.(h|inc|inl)$/.test(source);

/** Where the functions are defined, and all the files that the sources take in. One with a symbol goes before one without. */
function survey(
  sources: readonly string[],
  names: readonly string[],
  preprocess: (args: string[]) => string,
  cwd: string,
): Pick<Manifest, 'files' | 'definitions'> {
  const files = [...sources, WATCHED_MALLOC];
  const definitions = new Map<string, Definition & { source: string }>();
  for (const source of sources) {
    const found = readPreprocessed(
      preprocess(isHeader(source) ? ['-include', source, '-x', 'c', '/dev/null', '-x', 'none'] : [source]),
      names,
    );
    files.push(...found.files.map((file) => resolve(cwd, file)));
    for (const [name, own] of isHeader(source) || source.endsWith('.c') ? found.definitions : []) {
      const earlier = definitions.get(name);
      if (!earlier || (earlier.hidden && !own.hidden))
        definitions.set(name, { ...own, file: resolve(cwd, own.file), source });
    }
  }
  const isFile = (file: string): boolean => statSync(file, { throwIfNoEntry: false })?.isFile() === true;
  return { files: [...new Set(files)].filter(isFile), definitions: Object.fromEntries(definitions) };
}

/**
 * Compiles C files into a shared library that has the named functions, unless the cache has one of the same sources
 * and headers. Flags are relative to `cwd`.
 */
export function compile(
  sources: readonly string[],
  flags: readonly string[],
  names: readonly string[],
  cwd: string,
): Compiled {
  const cache = cacheFolder();
  const recipe = digest(
    JSON.stringify([
      process.env.CC,
      process.arch,
      COMPILE_FLAGS,
      LINK_FLAGS,
      WATCHED_MALLOC,
      sources,
      flags,
      names,
      cwd,
    ]),
  );
  const manifestPath = join(cache, `${recipe}.json`);
  const known = readManifest(manifestPath);
  const cached = known && libraryName(recipe, known.files);
  if (cached && known.built === cached && existsSync(join(cache, cached)))
    return { ...known, library: join(cache, cached) };

  const about = sources.map(displayPath).join(', ');
  const { files, definitions } = survey(
    sources,
    names,
    (args) => runCompiler([...COMPILE_FLAGS.slice(1), '-E', ...args, ...flags], cwd, about),
    cwd,
  );
  const scratch = mkdtempSync(join(cache, `${recipe}.`));
  try {
    const inputs = sources.map((source, i) => {
      const hidden = names.filter((name) => definitions[name]?.source === source && definitions[name].hidden);
      if (hidden.length === 0 && !isHeader(source)) return source;
      writeFileSync(join(scratch, `${i}.c`), shimFor(source, hidden));
      return join(scratch, `${i}.c`);
    });
    const built = libraryName(recipe, files) ?? `${recipe}.so`;
    runCompiler(
      [...COMPILE_FLAGS, '-o', join(scratch, built), ...inputs, WATCHED_MALLOC, ...flags, ...LINK_FLAGS],
      cwd,
      about,
    );
    const library = join(cache, built);
    renameSync(join(scratch, built), library);
    const lines = new Map(names.map((name) => [name, definitions[name]?.line]));
    const manifest: Manifest = {
      files,
      built,
      definitions,
      declarations: Object.fromEntries(readDeclarations(library, lines)),
    };
    writeAtomically(manifestPath, JSON.stringify(manifest));
    return { ...manifest, library };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
