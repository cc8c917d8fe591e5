import type { Env } from '../../ports/types.js';
import { clip, printable } from '../base/text.js';
import type { ConditionName } from '../case/conditions.js';
import { type Call, Kind, type Operand } from '../case/frame.js';
import type { Arena } from './arena.js';

export type PortFunction = (env: Env, ...args: unknown[]) => unknown;

/** How libcdiff/adapters marks a function that does not offer some results, and what it throws to decline a case. */
export const OMITS = Symbol.for('libcdiff.omits');
const DECLINED = Symbol.for('libcdiff.declined');

export function omissionsOf(port: PortFunction | undefined): readonly string[] {
  return (port as { [OMITS]?: string[] } | undefined)?.[OMITS] ?? [];
}

/** On a function that does not follow the worker's time zone. */
export const IN_UTC = Symbol('in UTC');

/** On a function of a WebAssembly module, by condition: why it cannot be brought about, or true where the function sees to it itself. */
export const STRESS = Symbol('stress');

export type Bearing = Partial<Record<ConditionName, string | true>>;

export const bearingOf = (port: PortFunction): Bearing => (port as { [STRESS]?: Bearing })[STRESS] ?? {};

/** Passes over the case in hand, on the port's behalf. */
export function decline(reason: string): never {
  throw { [DECLINED]: reason };
}

/** Why the port declined the case, if that is what it threw. */
export function declinedBecause(thrown: unknown): string | undefined {
  const reason = (thrown as { [DECLINED]?: unknown } | null | undefined)?.[DECLINED];
  return reason === undefined ? undefined : printable(clip(String(reason), 100));
}

function portValue(operand: Operand, arena: Arena): unknown {
  switch (operand.kind) {
    case Kind.Pointer:
    case Kind.Slot:
    case Kind.Stream:
      return operand.block.address + operand.value;
    case Kind.Long:
      return operand.long;
    case Kind.Callback:
      return arena.callbacks[operand.value];
    default:
      return operand.value;
  }
}

/** Calls the port with the arguments as its signature has them. The common counts need no array. */
export function callPort(port: PortFunction, arena: Arena, call: Call): unknown {
  const { env } = arena;
  const { args, count } = call;
  switch (count) {
    case 1:
      return port(env, portValue(args[0], arena));
    case 2:
      return port(env, portValue(args[0], arena), portValue(args[1], arena));
    case 3:
      return port(env, portValue(args[0], arena), portValue(args[1], arena), portValue(args[2], arena));
    case 4:
      return port(
        env,
        portValue(args[0], arena),
        portValue(args[1], arena),
        portValue(args[2], arena),
        portValue(args[3], arena),
      );
    default:
      return port(env, ...call.given.map((operand) => portValue(operand, arena)));
  }
}
