import type { Env } from '../../ports/types.js';
import { clip, printable } from '../base/text.js';
import type { ConditionName } from '../case/conditions.js';
import { type Call, Kind, type Operand } from '../case/frame.js';
import { MAX_ARGS } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import type { Arena } from './arena.js';

export type PortFunction = (env: Env, ...args: unknown[]) => unknown;

/** How libcdiff/adapters marks a function that does not offer some results, and what it throws to decline a case. */
export const OMITS = Symbol.for('libcdiff.omits');
const DECLINED = Symbol.for('libcdiff.declined');

export function omissionsOf(port: PortFunction | undefined): readonly string[] {
  return (port as { [OMITS]?: string[] } | undefined)?.[OMITS] ?? [];
}

/** On a function of a WebAssembly module, by condition: why it cannot be brought about, or true where the function sees to it itself. */
export const WASM = Symbol('WebAssembly');

export type ConditionSupport = Partial<Record<ConditionName, string | true>>;

export const conditionSupportOf = (port: PortFunction | undefined): ConditionSupport =>
  (port as { [WASM]?: ConditionSupport } | undefined)?.[WASM] ?? {};

/** Passes over the case in hand, on the port's behalf. */
export function decline(reason: string): never {
  throw { [DECLINED]: reason };
}

/** Why the port declined the case, if that is what it threw. */
export function declinedBecause(thrown: unknown): string | undefined {
  const reason = (thrown as { [DECLINED]?: unknown } | null | undefined)?.[DECLINED];
  return reason === undefined ? undefined : printable(clip(String(reason), 100));
}

function portValue(contract: Contract, operand: Operand, arena: Arena): unknown {
  switch (operand.kind) {
    case Kind.Pointer:
    case Kind.Slot:
    case Kind.Resource:
      return operand.block.address + operand.value;
    case Kind.Long:
      return operand.long;
    case Kind.Callback:
      return arena.callbacksFor(contract.callbacks)[operand.value];
    default:
      return operand.value;
  }
}

const lists = Array.from({ length: MAX_ARGS + 1 }, (_, count) => new Array<unknown>(count).fill(undefined));

/** A call's arguments as the port's signature has them. The list is used again for the next call of as many. */
export function portArguments(contract: Contract, { args, count }: Call, arena: Arena): readonly unknown[] {
  const values = lists[count];
  for (let i = 0; i < count; i++) values[i] = portValue(contract, args[i], arena);
  return values;
}

/** V8 inlines the port only where it can count the arguments. */
export function callPort(port: PortFunction, env: Env, values: readonly unknown[]): unknown {
  switch (values.length) {
    case 1:
      return port(env, values[0]);
    case 2:
      return port(env, values[0], values[1]);
    case 3:
      return port(env, values[0], values[1], values[2]);
    case 4:
      return port(env, values[0], values[1], values[2], values[3]);
    default:
      return port(env, ...values);
  }
}
