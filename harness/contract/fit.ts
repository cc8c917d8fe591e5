import { UNTOUCHED } from '../case/case.js';
import { type Frame, Kind, type Operand } from '../case/frame.js';
import { MAX_BUFFER_BYTES } from '../case/limits.js';
import { readExtent } from './check.js';
import type { Contract } from './contract.js';
import type { Parameter } from './type.js';

const FILLER = 0x61;

/** The largest buffer that fitting makes: enough to join two operands and escape the result. */
export function roomFor(maxLen: number, unit: number): number {
  return Math.min(MAX_BUFFER_BYTES, (8 * maxLen + 512) * unit);
}

function append(operand: Operand, unit: number): void {
  for (let i = 0; i < operand.unit; i++) operand.block.push(unit >> (8 * i));
}

function fitInput(contract: Contract, param: Parameter, args: Operand[], limit: number): boolean {
  const operand = args[param.position];
  const needed = readExtent(contract, param, args);
  if (needed <= operand.size) return true;
  const { block, value, unit } = operand;
  if (!(needed * unit <= limit)) return false;
  block.length = (value + operand.size * unit) | 0;
  if (param.isString) append(operand, 0);
  else if (param.untilAt >= 0) append(operand, args[param.untilAt].value);
  else block.resize(value + needed * unit, FILLER);
  operand.measure(unit, true);
  return true;
}

/** Gives a destination `bytes` past its pointer, or with `tight` exactly that. */
export function fitOutput({ block, value }: Operand, bytes: number, limit: number, tight: boolean): boolean {
  if (!(bytes <= limit)) return false;
  if (tight || block.length < value + bytes) block.resize(value + Math.max(0, bytes), UNTOUCHED);
  return true;
}

function fitCall(contract: Contract, args: Operand[], limit: number, tight: boolean): boolean {
  const { pointers, inputs } = contract;
  for (let i = 0; i < pointers.length; i++) {
    const operand = args[pointers[i].position];
    if (operand.kind === Kind.Pointer && operand.value > operand.block.length) return false;
    operand.measure(pointers[i].unit, !pointers[i].isOutput);
  }
  for (let i = 0; i < inputs.length; i++) {
    if (args[inputs[i].position].kind === Kind.Pointer && !fitInput(contract, inputs[i], args, limit))
      return false;
  }
  for (let i = 0; i < pointers.length; i++) {
    const { writes, position, isOutput, unit } = pointers[i];
    if (!writes || args[position].kind !== Kind.Pointer) continue;
    const alone =
      tight && isOutput && !inputs.some((input) => args[input.position].block === args[position].block);
    if (!fitOutput(args[position], writes(contract.named(args)) * unit, limit, alone)) return false;
  }
  return true;
}

/**
 * Grows the buffers until each call has what it reads and room for what it writes. With `tight`, destinations lose
 * what they do not need. The result may still be undefined: only `whyUndefined` decides that.
 */
export function fit(contract: Contract, frame: Frame, limit: number, tight: boolean): boolean {
  const fits = !frame.mixed
    ? fitAlone(contract, frame, limit, tight)
    : !frame.byFunction((name) => {
        const callee = contract.of(name);
        return callee && fitAlone(callee, frame, limit, tight) ? undefined : 'no room';
      });
  return fits && (contract.rules.fit?.(frame, contract.name, limit, tight) ?? true);
}

function fitAlone(contract: Contract, frame: Frame, limit: number, tight: boolean): boolean {
  for (let i = 0; i < contract.typed.length; i++) contract.typed[i].fit?.(frame, limit, tight);
  for (let i = 0; i < frame.callCount; i++)
    if (!fitCall(contract, frame.calls[i].args, limit, tight)) return false;
  // A destination that several calls share was cut to the last one's needs.
  if (tight && frame.callCount > 1) return fitAlone(contract, frame, limit, false);
  for (let i = 0; i < contract.fitting.length; i++)
    if (!contract.fitting[i].fit?.(frame, limit, tight)) return false;
  return true;
}
