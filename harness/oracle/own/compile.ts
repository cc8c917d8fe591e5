// Builds a project's C. The preprocessor and the linker run every time, since only they know which files they would
// read today. What is cached is the slow step between them, under a name that is a digest of all its input.
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { cacheFolder, displayPath, writeAtomically } from '../../base/files.js';
import { packagePath } from '../../base/package.js';
import { Compiler, isHeader } from './compiler.js';
import { type Definition, type Preprocessed, readPreprocessed, shimFor } from './definitions.js';
import { type Declaration, readDeclarations } from './dwarf.js';

const WATCHED_MALLOC = packagePath('native/watched-malloc.c');

export interface Compiled {
  readonly library: string;
  /** By function. Each is missing where it could not be told. */
  readonly definitions: ReadonlyMap<string, Definition & { readonly source: string }>;
  readonly declarations: ReadonlyMap<string, Declaration>;
}

/** A source, with what the preprocessor makes of it. */
interface TranslationUnit extends Preprocessed {
  readonly source: string;
  readonly text: string;
}

const digest = (data: string | Buffer): string =>
  createHash('sha256').update(data).digest('hex').slice(0, 24);

/** Where the functions are defined. A definition with a symbol goes before one without. */
function definitionsIn(units: readonly TranslationUnit[], cwd: string): Compiled['definitions'] {
  const all = new Map<string, Definition & { source: string }>();
  for (const { source, definitions } of units) {
    for (const [name, own] of isHeader(source) || source.endsWith('.c') ? definitions : []) {
      const earlier = all.get(name);
      if (!earlier || (earlier.hidden && !own.hidden))
        all.set(name, { ...own, file: resolve(cwd, own.file), source });
    }
  }
  return all;
}

/** The file to compile for a source. A shim's path ends up in the library, so it must be the same in every build. */
function inputFor(source: string, hidden: readonly string[], cache: string): string {
  if (hidden.length === 0 && !isHeader(source)) return source;
  const text = shimFor(source, hidden);
  const shim = join(cache, `${digest(text)}.c`);
  if (!existsSync(shim)) writeAtomically(shim, text);
  return shim;
}

/** Whether the preprocessed text is all that the compiler reads. Assembly, objects and precompiled headers add to it. */
function showsAllInput({ text, files }: TranslationUnit, cwd: string): boolean {
  const isPrecompiled = (file: string): boolean => existsSync(resolve(cwd, `${file}.gch`));
  return text !== '' && !/\.(incbin|include)[\s\\"]/i.test(text) && !files.some(isPrecompiled);
}

/** An object from the cache. Where there can be none, the input itself: the link then compiles it, or says why not. */
function objectFor(compiler: Compiler, unit: TranslationUnit, input: string, cache: string): string {
  const commands = showsAllInput(unit, compiler.cwd) ? compiler.describe(input) : undefined;
  if (commands === undefined) return input;
  const object = join(cache, `${digest([compiler.cwd, commands, unit.text].join('\0'))}.o`);
  if (existsSync(object)) return object;
  const made = join(compiler.scratch, 'object.o');
  // A file that is edited meanwhile would leave the new code under the name of the old.
  if (!compiler.makeObject(input, made) || compiler.preprocess(unit.source) !== unit.text) return input;
  renameSync(made, object);
  return object;
}

/** Reading the declarations from a large library takes long, so they are kept in a file beside it. */
function declarationsIn(library: string, lines: Map<string, number | undefined>): Compiled['declarations'] {
  const path = join(dirname(library), `${digest(JSON.stringify([library, ...lines]))}.json`);
  try {
    return new Map(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    const declarations = readDeclarations(library, lines);
    writeAtomically(path, JSON.stringify([...declarations]));
    return declarations;
  }
}

/** Compiles C files into a shared library that has the named functions. Flags are relative to `cwd`. */
export function compile(
  sources: readonly string[],
  flags: readonly string[],
  names: readonly string[],
  cwd: string,
): Compiled {
  const cache = resolve(cacheFolder());
  const scratch = mkdtempSync(join(cache, 'build.'));
  try {
    const compiler = new Compiler(flags, cwd, scratch, sources.map(displayPath).join(', '));
    const units = [...sources, WATCHED_MALLOC].map((source): TranslationUnit => {
      const text = compiler.preprocess(source);
      return { source, text, ...readPreprocessed(text, source === WATCHED_MALLOC ? [] : names) };
    });
    const definitions = definitionsIn(units, cwd);
    const objects = units.map((unit) => {
      const hidden = names.filter(
        (name) => definitions.get(name)?.source === unit.source && definitions.get(name)?.hidden,
      );
      return objectFor(compiler, unit, inputFor(unit.source, hidden, cache), cache);
    });
    const linked = join(scratch, 'library.so');
    compiler.link(objects, linked);
    const library = join(cache, `${digest(readFileSync(linked))}.so`);
    if (!existsSync(library)) renameSync(linked, library);
    const lines = new Map(names.map((name) => [name, definitions.get(name)?.line]));
    return { library, definitions, declarations: declarationsIn(library, lines) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
