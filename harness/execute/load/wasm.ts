import { readFileSync } from 'node:fs';
import type { Env } from '../../../ports/types.js';
import { messageOf, UsageError } from '../../base/errors.js';
import { displayPath } from '../../base/files.js';
import { printable } from '../../base/text.js';
import { Kind } from '../../case/frame.js';
import type { Contract } from '../../contract/contract.js';
import { ReturnKind } from '../../contract/returns.js';
import { OMITS, type PortFunction } from '../port.js';
import { WasmInstance } from './wasm-instance.js';

/** Why a wasm32 module's function of this contract cannot be called, if it cannot. */
function obstacle({ params, returns, rules }: Contract, arity: number): string | undefined {
  if (rules.variadic) return 'a wasm module takes variadic arguments by a convention of its own';
  if (/^(unsigned )?long$/.test(returns.c) || params.some(({ kind }) => kind === Kind.Long))
    return 'long has 32 bits in wasm32, and 64 in the oracle';
  if (params.some(({ kind }) => kind === Kind.Stream)) return "a wasm module's FILE is its own";
  if (params.some(({ kind }) => kind === Kind.Callback))
    return 'a JavaScript comparator cannot be passed to a wasm module';
  return arity === params.length
    ? undefined
    : `the module's function has ${arity} parameters, and not ${params.length}`;
}

/** A wasm32 module as a port. Its pointers are translated, so it keeps its own data and heap. */
export class WasmPort {
  /** By function that the module exports: why it cannot be fuzzed. */
  readonly skipped = new Map<string, string>();
  private readonly module: WebAssembly.Module;
  private readonly hasErrno: boolean;

  /** `windowStart` says where in `env.mem` the buffers of the case in hand begin. */
  constructor(
    path: string,
    private readonly contracts: readonly Contract[],
    private readonly windowStart: () => number,
    what = 'port',
  ) {
    try {
      this.module = new WebAssembly.Module(readFileSync(path));
      const instance = new WasmInstance(this.module);
      this.hasErrno = instance.errnoAt !== undefined;
      for (const contract of contracts) {
        const own = instance.functionNamed(contract.name);
        const reason = own && obstacle(contract, own.length);
        if (reason) this.skipped.set(contract.name, reason);
      }
    } catch (error) {
      throw new UsageError(`${displayPath(path)}: the ${what} does not load: ${printable(messageOf(error))}`);
    }
  }

  /** The module's exports as a port's, on an instance of their own. */
  instantiate(): Record<string, unknown> {
    let instance: WasmInstance | undefined;
    const wrap = (contract: Contract): PortFunction => {
      const port: PortFunction = (env, ...args) => {
        // A trap leaves the module's stack in any state, and a module with no free fills up.
        if (!instance || instance.spent) instance = new WasmInstance(this.module);
        return this.call(instance, contract, env, args as number[]);
      };
      return Object.assign(port, { [OMITS]: this.hasErrno ? [] : ['errno'] });
    };
    const entries = WebAssembly.Module.exports(this.module).map(({ name, kind }) => {
      const contract = kind === 'function' ? this.contracts.find((other) => other.name === name) : undefined;
      return [name, contract && wrap(contract)] as const;
    });
    return Object.fromEntries(entries);
  }

  private call(instance: WasmInstance, contract: Contract, env: Env, args: readonly number[]): unknown {
    const { params, returns } = contract;
    const start = this.windowStart();
    const shift = instance.copyIn(env.mem.subarray(start)) - start;
    const inward = (pointer: number): number => pointer && pointer + shift;
    // A pointer into the module's own memory becomes one that is in no buffer.
    const outward = (pointer: number): number => pointer && (pointer - shift >= start ? pointer - shift : 1);
    const slots = args.filter((arg, i) => params[i].kind === Kind.Slot && arg !== 0);
    for (const slot of slots)
      instance.view.setUint32(slot + shift, inward(env.view.getUint32(slot, true)), true);
    // A limit past 32 bits is as good as SIZE_MAX, since the function stops long before either.
    const passed = args.map((arg, i) =>
      params[i].kind === Kind.Size
        ? Math.min(arg, 0xffffffff)
        : params[i].kind === Kind.Pointer || params[i].kind === Kind.Slot
          ? inward(arg)
          : arg,
    );

    const result = instance.call(contract.name, passed, env);
    env.mem.set(instance.bytes.subarray(start + shift, env.mem.length + shift), start);
    for (const slot of slots) env.view.setUint32(slot, outward(env.view.getUint32(slot, true)), true);
    if (typeof result === 'bigint')
      return returns.c.startsWith('unsigned') ? BigInt.asUintN(64, result) : result;
    if (typeof result !== 'number') return result;
    if (returns.kind === ReturnKind.Pointer) return outward(result >>> 0);
    if (returns.kind === ReturnKind.Allocated)
      return instance.moveBlock(result >>> 0, env, contract.allocates?.(contract.lastNamed));
    return returns.kind === ReturnKind.Size || returns.kind === ReturnKind.Unsigned ? result >>> 0 : result;
  }
}
