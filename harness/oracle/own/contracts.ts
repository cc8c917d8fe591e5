import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { messageOf, UsageError } from '../../base/errors.js';
import { displayPath, requireFile } from '../../base/files.js';
import { printable } from '../../base/text.js';
import { declare } from '../../case/literals.js';
import { anything, type Demand, options, SPEC, text, texts } from '../../contract/checked-blocks.js';
import { Contract } from '../../contract/contract.js';
import type { Spec } from '../../contract/spec.js';
import type { Addon } from '../addon.js';
import { type Build, loadedOracle, type Oracle } from '../oracle.js';
import { compile, type Compiled } from './compile.js';
import { shimmedSymbol } from './definitions.js';
import type { Declaration } from './dwarf.js';
import { LoadedLibrary } from './loaded-library.js';
import { mismatches } from './mismatches.js';

/** A project's own contracts, each with its C function. */
interface OwnFunctions {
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

const ORACLE = options({ source: anything, flags: texts, library: text });

/** What `ORACLE` lets through. */
type GivenOracle = { source?: string | string[]; library?: string; flags?: string[] };

function requireValid(demand: Demand, value: unknown, subject: string): void {
  const problem = demand(value, subject);
  if (problem) throw new UsageError(printable(problem));
}

/** A library, with what is known of the C in it. */
interface OwnLibrary extends Compiled {
  readonly label: string;
  readonly build?: Build;
}

/** The reference comes first. Where plain `char` is unsigned, the local build follows. */
function librariesOf(oracle: GivenOracle, names: readonly string[], folder: string): OwnLibrary[] {
  requireValid(ORACLE, oracle, 'oracle');
  const { source, library, flags = [] } = oracle;
  if (library !== undefined && source === undefined) {
    if (flags.length > 0)
      throw new UsageError('"flags" of oracle are for compiling a source, and a library takes none.');
    // A bare name such as libz.so.1 is for the system's loader to find, unless the folder has such a file.
    const path =
      library.includes('/') || existsSync(resolve(folder, library)) ? resolve(folder, library) : library;
    return [{ library: path, label: basename(library), definitions: new Map(), declarations: new Map() }];
  }
  const sources = [source ?? []].flat();
  if (texts(sources, 'source') || sources.length === 0 || library !== undefined) {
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
function contractOf(name: string, spec: Record<string, unknown>): Contract {
  requireValid(SPEC, spec, name);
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
  const safe = { ...spec };
  for (const key of ['reads', 'writes', 'requires'].filter((own) => spec[own])) {
    const rules = Object.entries(spec[key] as object).map(([param, rule]) => {
      if (typeof rule === 'function') return [param, explained(name, rule)];
      throw new UsageError(`${name}: ${key}.${param} must be a function of the arguments.`);
    });
    safe[key] = Object.fromEntries(rules);
  }
  if (typeof spec.allocates === 'function') safe.allocates = explained(name, spec.allocates as Rule);
  return new Contract(name, 'own', safe as unknown as Spec);
}

type Rule = (args: unknown) => unknown;

/** A mistake in a contract's own code is bad input, and not a fault of the harness. */
function explained(name: string, rule: Rule): Rule {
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
  { label, build, definitions, declarations }: OwnLibrary,
  name: string,
  remark: string,
): Oracle {
  const [definition, declaration] = [definitions.get(name), declarations.get(name)];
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

/** Takes what the contracts module in `file` exports, and compiles or loads the C that it names. */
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
    const contracts = new Map(specs.map(([name, spec]) => [name, contractOf(name, spec)]));
    const names = [...contracts.keys()];
    const [reference, local] = librariesOf(oracle ?? {}, names, dirname(file));
    const opened: LoadedLibrary[] = [];
    const bound = (library: OwnLibrary, remark = ''): Map<string, Oracle> => {
      const loaded = new LoadedLibrary(addon, library.library, library.label);
      opened.push(loaded);
      return new Map(names.map((name) => [name, bind(addon, loaded, library, name, remark)]));
    };
    const declared = [...reference.declarations];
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
