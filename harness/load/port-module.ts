import { ExplainedError, UsageError } from '../base/errors.js';
import { displayPath, requireFile } from '../base/files.js';
import { cached } from '../base/lazy.js';
import { clip, printable, suggestion } from '../base/text.js';
import { loadInZone } from '../base/zone.js';
import type { Contract } from '../contract/contract.js';
import { ZONES } from '../contract/ingredients/draw.js';
import type { Executor, Target } from '../execute/executor.js';
import { narrowPort, whyNotNarrow } from '../execute/narrow.js';
import { decline, type PortFunction, WASM } from '../execute/port.js';
import type { Oracle } from '../oracle/oracle.js';
import type { Relocate } from './checkout.js';
import type { Exports } from './copy.js';
import { exportedFunction, exportedValue, holdersOf, membersOf } from './exports.js';
import { laterCopy, loadProgram, notLoading, type Program } from './program.js';
import type { Linked } from './starting.js';
import { emscriptenIn } from './wasm/emscripten.js';
import type { Instance } from './wasm/instance.js';
import { WasmPort } from './wasm/port.js';
import { allowZoneCopies, copyingInZones, inZones, loadZoneCopies } from './zone-copies.js';

/** One version of the port. */
export interface PortModule {
  readonly exports: Exports;
  /** Undefined for WebAssembly. */
  readonly program: Program | undefined;
  /** For WebAssembly, whose `exports` hold only the functions that have a contract: all of them. */
  readonly functionNames?: readonly string[];
  /** Why a function that it exports cannot be fuzzed, if it cannot. */
  whySkipped(contract: Contract): string | undefined;
  /** A copy that has run nothing. Undefined for a port that can start only once. */
  copy(): Promise<Exports | undefined>;
}

const hasNarrowLong = (exports: Exports): boolean => exportedValue(exports, 'LONG_BIT') === 32;

/** One function of a copy of the port, ready to be run. `runs` says which others of those that it exports can be. */
export function targetOf(
  exports: Exports,
  contract: Contract,
  oracle: Oracle,
  executor: Executor,
  runs: (name: string) => boolean = () => true,
): Target {
  const narrow = hasNarrowLong(exports);
  const { zones } = contract.binding;
  const wrapped = (first: PortFunction): PortFunction => {
    const port = zones ? inZones(first, exports, contract.name, executor.frame) : first;
    const whyDeclined = contract.declinesFor?.(WASM in first ? undefined : first);
    if (!whyDeclined) return port;
    const tested: PortFunction = (env, ...args) => {
      const reason = whyDeclined(executor.frame);
      return reason === undefined ? port(env, ...args) : decline(reason);
    };
    return Object.assign(tested, port);
  };
  const ports = new Map<string | undefined, PortFunction | undefined>();
  const find = (name: string | undefined): PortFunction | undefined => {
    const exported =
      name === undefined || runs(name) ? exportedFunction(exports, name ?? contract.name) : undefined;
    const own = exported && name === undefined ? wrapped(exported) : exported;
    const callee = contract.of(name);
    return own && narrow && callee ? narrowPort(own, callee, executor) : own;
  };
  const portOf = (name: string | undefined): PortFunction | undefined => cached(ports, name, find);
  const missing = (): never => {
    throw new RangeError(`the port does not export ${contract.name}`);
  };
  const anyPort: PortFunction = (env, ...args) => {
    const { function: name } = executor.frame.calls[executor.callIndex];
    return (portOf(name) ?? decline(`a call of ${name}, which it does not have`))(env, ...args);
  };
  return {
    contract,
    oracle,
    narrow,
    port: portOf(undefined) ?? missing,
    anyPort,
    loadZones: zones ? (zones) => loadZoneCopies(exports, zones) : undefined,
    offers: (name) => (name === ZONES ? !(WASM in (portOf(undefined) ?? {})) : portOf(name) !== undefined),
  };
}

export function scriptPort(exports: Exports, program: Program): PortModule {
  let startsOnce = false;
  return {
    exports,
    program,
    whySkipped: (contract) => (hasNarrowLong(exports) ? whyNotNarrow(contract) : undefined),
    copy: async () => (startsOnce ? undefined : laterCopy(program).catch(() => void (startsOnce = true))),
  };
}

function wasmPort(instance: Instance, contracts: readonly Contract[], executor: Executor): PortModule {
  const port = new WasmPort(instance, executor);
  const exports = port.exports(contracts);
  return {
    exports,
    program: undefined,
    // Names with an underscore in front are the toolchain's.
    functionNames: instance.names.filter((name) => !name.startsWith('_') && instance.functionNamed(name)),
    whySkipped: (contract) => port.whySkipped(contract),
    copy: async () => (port.machine.restart(), exports),
  };
}

function exportsNothingKnown(path: string, exports: Exports, names: string[]): UsageError {
  const others = [...new Set(holdersOf(exports).flatMap(membersOf))].filter((name) => name !== 'LONG_BIT');
  const made = holdersOf(exports).find((holder) => names.some((name) => name in Object(holder.prototype)));
  const hint = made
    ? ' Its default export is a class: export an instance of it.'
    : names.includes(others[0])
      ? ` But ${others[0]} is not a function.`
      : suggestion(others[0] ?? '', names);
  const has =
    others.length > 0
      ? `It exports ${printable(clip(others.join(', '), 200))}.`
      : `It exports nothing${'default' in exports ? ' by name' : ''}.`;
  return new UsageError(
    `${displayPath(path)}: the port exports no function that has a contract. ${has}${hint} Export functions under their C names.`,
  );
}

/** Loads a port or a baseline: JavaScript or TypeScript, a wasm module, or Emscripten's output. */
export async function loadPort(
  path: string,
  what: 'port' | 'baseline',
  contracts: readonly Contract[],
  executor: Executor,
  relocate?: Relocate,
): Promise<PortModule> {
  const names = contracts.map(({ name }) => name);
  const isPort = (exports: Exports): boolean => names.some((name) => exportedFunction(exports, name));
  const checked = (port: PortModule): PortModule => {
    if (what === 'port' && !isPort(port.exports)) throw exportsNothingKnown(path, port.exports, names);
    const bits = exportedValue(port.exports, 'LONG_BIT');
    if (typeof bits === 'number' && bits !== 32 && bits !== 64)
      throw new UsageError(`${displayPath(path)}: LONG_BIT is ${bits}, but it must be 32 or 64.`);
    return port;
  };
  const open = async (exports: Exports, program: Program, linked: readonly Linked[]): Promise<PortModule> => {
    const defaults = holdersOf(exports).slice(1);
    const isScript = isPort(exports) || defaults.some(({ name }) => names.some((own) => own === name));
    const instance = isScript ? undefined : await emscriptenIn(defaults, program.files, linked);
    if (instance) return checked(wasmPort(instance, contracts, executor));
    const port = scriptPort(exports, program);
    allowZoneCopies(exports, port.copy);
    return checked({ ...port, copy: copyingInZones(port.copy) });
  };
  if (!path.endsWith('.wasm')) return loadInZone(undefined, () => loadProgram(path, what, open, relocate));
  requireFile(path, what);
  const { standalone } = await import('./wasm/standalone.js');
  try {
    return checked(wasmPort(standalone(path), contracts, executor));
  } catch (error) {
    throw error instanceof ExplainedError ? error : notLoading(path, what, error);
  }
}
