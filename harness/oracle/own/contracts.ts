import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { messageOf, UsageError } from '../../base/errors.js';
import { displayPath, requireFile } from '../../base/files.js';
import { printable } from '../../base/text.js';
import { declare } from '../../case/literals.js';
import { SPEC } from '../../contract/checked-blocks.js';
import { Contract } from '../../contract/contract.js';
import { anything, type Demand, options, text, texts } from '../../contract/demands.js';
import type { Spec } from '../../contract/spec.js';
import type { Addon } from '../addon.js';
import { type Build, loadedOracle, type Oracle } from '../oracle.js';
import { compile, type Compiled } from './compile.js';
import { shimmedSymbol } from './definitions.js';
import type { Declaration } from './dwarf.js';
import { LoadedLibrary } from './loaded-library.js';
import { mismatches } from './mismatches.js';

/** A project's own contracts, each with its C function. */
export interface OwnFunctions {
  readonly contracts: Map<string, Contract>;
  readonly oracles: Map<string, Oracle>;
  /** Where plain `char` is unsigned: the same C as this machine would compile it. */
  readonly local: Map<string, Oracle>;
  /** By function: where its contract does not match its declaration. */
  readonly warnings: Map<string, string[]>;
  /** From now on every oracle answers from a copy of the C that has run nothing. */
  reset(): void;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;
const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

const ORACLE = options({ source: anything, flags: texts, library: text });

function insist(demand: Demand, value: unknown, subject: string): void {
  const problem = demand(value, subject);
  if (problem) throw new UsageError(printable(problem));
}

/** A library, with what is known of the C in it. */
interface Library extends Compiled {
  readonly label: string;
  readonly build?: Build;
}

/** The reference comes first. Where plain `char` is unsigned, the local build follows. */
function librariesOf(oracle: unknown, names: readonly string[], folder: string): Library[] {
  insist(ORACLE, oracle ?? {}, 'oracle');
  const {
    source,
    library,
    flags = [],
  } = (oracle ?? {}) as { source?: unknown; library?: string; flags?: string[] };
  const sources: unknown = [source].flat();
  if (library !== undefined && source === undefined) {
    if (flags.length > 0)
      throw new UsageError('"flags" of oracle are for compiling a source, and a library takes none.');
    // A bare name such as libz.so.1 is for the system's loader to find, unless the folder has such a file.
    const path =
      library.includes('/') || existsSync(resolve(folder, library)) ? resolve(folder, library) : library;
    return [{ library: path, label: basename(library), definitions: {}, declarations: {} }];
  }
  if (!isTexts(sources) || sources.length === 0 || library !== undefined) {
    throw new UsageError(
      "it must name its C, with export const oracle = { source: 'file.c' } or { library: 'file.so' }.",
    );
  }
  const paths = sources.map((file) => resolve(folder, file));
  for (const path of paths) requireFile(path, 'C source');
  const fromHere = (flag: string): string =>
    flag.replace(
      /^(-[IL])(.+)/,
      (_, key: string, path: string) => key + (displayPath(resolve(folder, path)) || '.'),
    );
  const build = { sources: paths.map(displayPath), flags: flags.map(fromHere) };
  // As on x86-64, so that a port gets the same verdict on every machine.
  return [['-fsigned-char', ...flags], ...(process.arch === 'x64' ? [] : [flags])].map((own) => ({
    ...compile(paths, own, names, folder),
    label: paths.map((path) => basename(path)).join(' or '),
    build,
  }));
}

/** Types are not checked as a module loads, so a contract can be anything. */
function contractOf(name: string, family: string, spec: Record<string, unknown>): Contract {
  insist(SPEC, spec, name);
  const { params, returns } = spec;
  const foreign = Object.entries(isObject(params) ? params : {}).find(
    ([, param]) => !isObject(param) || !isObject(param.type),
  );
  const callable =
    'Declare it with the blocks of libcdiff/contracts, and a struct or an array through pointerTo';
  if (!isObject(params) || foreign)
    throw new UsageError(
      `${name} cannot be called: ${foreign ? `its parameter "${foreign[0]}"` : '"params"'} is of no known type. ${callable}.`,
    );
  if (!isObject(returns) || typeof returns.kind !== 'number')
    throw new UsageError(`${name} cannot be called: "returns" must be one of returns.*. ${callable}.`);
  if (![name, ...Object.keys(params)].every((word) => /^[A-Za-z_]\w*$/.test(word)))
    throw new UsageError(`${name} and its parameters must be named as in C.`);
  for (const key of ['reads', 'writes', 'requires']) {
    const odd = Object.entries(isObject(spec[key]) ? spec[key] : {}).find(
      ([, rule]) => typeof rule !== 'function',
    );
    if (odd) throw new UsageError(`${name}: ${key}.${odd[0]} must be a function of the arguments.`);
  }
  const guarded = (rules: unknown): unknown =>
    rules &&
    Object.fromEntries(
      Object.entries(rules).map(([key, rule]) => [key, explained(name, rule as (args: unknown) => unknown)]),
    );
  const { reads, writes, requires, allocates } = spec;
  const safe = {
    ...spec,
    reads: guarded(reads),
    writes: guarded(writes),
    requires: guarded(requires),
    allocates:
      typeof allocates === 'function'
        ? explained(name, allocates as (args: unknown) => unknown)
        : allocates && String(allocates),
  };
  return new Contract(name, family, safe as unknown as Spec);
}

/** A mistake in a contract's own code is bad input, and not a fault of the harness. */
function explained(name: string, rule: (args: unknown) => unknown): (args: unknown) => unknown {
  return (args) => {
    let result;
    try {
      result = rule(args);
    } catch (error) {
      throw new UsageError(`The contract of ${name} throws: ${messageOf(error)}`);
    }
    if (typeof result === 'boolean' || Number.isInteger(result)) return result;
    throw new UsageError(
      `The contract of ${name} has a rule that gives ${String(result)}, and not a whole number or a truth.`,
    );
  };
}

function prototypeText(name: string, { returns, params, variadic }: Declaration): string {
  const list = [...params.map((param) => declare(param.type.text, param.name)), ...(variadic ? ['...'] : [])];
  return `${declare(returns.text, name)}(${list.join(', ') || 'void'})`;
}

function bind(
  addon: Addon,
  loaded: LoadedLibrary,
  { label, build, definitions, declarations }: Library,
  name: string,
  remark: string,
): Oracle {
  const [definition, declaration] = [definitions, declarations].map((own) =>
    Object.hasOwn(own, name) ? own[name] : undefined,
  ) as [Library['definitions'][string], Declaration | undefined];
  const id = loaded.numberOf(definition?.hidden ? shimmedSymbol(name) : name);
  if (id === undefined)
    throw new UsageError(
      `${label} has no function "${name}". ${build ? 'It must be defined there, and be no macro. A header may need a flag such as -DNAME_IMPLEMENTATION' : 'A library must export it'}.`,
    );
  const file = definition ? basename(definition.file) : label;
  const needsInclude = definition && (definition.hidden || !definition.source.endsWith('.c'));
  return {
    ...loadedOracle(addon, id, file + remark, loaded.numberOf('libcdiff_take_block_size') ?? -1),
    prototype: declaration && prototypeText(name, declaration),
    build: build && { ...build, include: needsInclude ? displayPath(definition.source) : undefined },
  };
}

/** Loads a contracts module, and compiles or loads the C that it names. */
/** The second argument is what the module of contracts in `file` exports. */
export function loadOwnFunctions(
  addon: Addon,
  { oracle, ...exports }: Readonly<Record<string, unknown>>,
  file: string,
): OwnFunctions {
  try {
    const specs = Object.entries(exports).filter(
      (entry): entry is [string, Record<string, unknown>] =>
        isObject(entry[1]) && ('params' in entry[1] || 'returns' in entry[1]),
    );
    if (specs.length === 0)
      throw new UsageError('it exports no contract. Export each under the name of its C function.');
    const contracts = new Map(specs.map(([name, spec]) => [name, contractOf(name, 'own', spec)]));
    const names = [...contracts.keys()];
    const [reference, local] = librariesOf(oracle, names, dirname(file));
    const opened: LoadedLibrary[] = [];
    const bound = (library: Library, remark = ''): Map<string, Oracle> => {
      const loaded = new LoadedLibrary(addon, library.library, library.label);
      opened.push(loaded);
      return new Map(names.map((name) => [name, bind(addon, loaded, library, name, remark)]));
    };
    const declared = Object.entries(reference.declarations) as [string, Declaration][];
    return {
      contracts,
      oracles: bound(reference),
      local: local ? bound(local, ' with an unsigned char') : new Map(),
      warnings: new Map(
        declared.map(([name, own]) => [name, mismatches(contracts.get(name) as Contract, own)]),
      ),
      reset: () => opened.forEach((loaded) => loaded.reload()),
    };
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${displayPath(file)}: ${error.message}`) : error;
  }
}
