import { count } from '../base/text.js';
import { BlockKind, type Call, type Frame, Kind, type Operand } from '../case/frame.js';
import { type Contract, numberOf } from './contract.js';
import type { Parameter, Type } from './type.js';

/** How many units the function reads at an input. Past the buffer's size when nothing in it stops the reading. */
export function readExtent(contract: Contract, param: Parameter, args: Operand[]): number {
  if (param.reads) return param.reads(contract.named(args));
  if (param.isOutput) return 0;
  const operand = args[param.position];
  const bound = param.boundAt < 0 ? param.fixed : Math.max(0, numberOf(args[param.boundAt]));
  if (param.isString) return Math.min(bound, operand.length + 1);
  if (param.untilAt < 0) return bound;
  const found = operand.indexOf(args[param.untilAt].value);
  return Math.min(bound, (found < 0 ? operand.size : found) + 1);
}

export const KIND_NAMES: Readonly<Record<Kind, string>> = {
  [Kind.Null]: 'null',
  [Kind.Pointer]: 'a buffer',
  [Kind.Int]: 'an integer',
  [Kind.Size]: 'an integer',
  [Kind.Long]: 'an integer',
  [Kind.Float]: 'a floating-point number',
  [Kind.Double]: 'a floating-point number',
  [Kind.Callback]: 'a comparator',
  [Kind.Slot]: 'a name from `pointers`',
  [Kind.Resource]: 'a resource',
};

/** Only a number without a range may be NaN. */
export function whyOutside(
  { min, max, range }: Pick<Type, 'min' | 'max' | 'range'>,
  name: string,
  value: number | bigint,
): string | undefined {
  const [least, most] = range ?? [min, max];
  if ((value >= least && value <= most) || (min === -Infinity && max === Infinity)) return undefined;
  return `${name} from ${least} to ${most === 2 ** 64 ? 'SIZE_MAX' : most}, but it is ${value}`;
}

function wanted(contract: Contract, kind: Kind, type = ''): string {
  if (kind !== Kind.Resource) return KIND_NAMES[kind];
  const given = contract.givenNamed(type);
  return given ? `a name from \`${given.key}\`` : `a name from \`results\` of the type ${type}`;
}

function checkType(contract: Contract, param: Parameter, operand: Operand): string | undefined {
  const { kind, value } = operand;
  if (kind !== param.kind || (kind === Kind.Resource && operand.block.type !== param.resource?.name)) {
    if (kind === Kind.Null && param.nullable) return undefined;
    return `${wanted(contract, param.kind, param.resource?.name)} for ${param.name}, but is given ${wanted(contract, kind, operand.block.type)}`;
  }
  if (kind >= Kind.Int && kind <= Kind.Double) {
    if (kind === Kind.Long) return whyOutside(param, param.name, operand.long);
    return value >= param.min && value <= param.max ? undefined : whyOutside(param, param.name, value);
  }
  if (kind === Kind.Pointer && (value < 0 || value > operand.block.length)) {
    return `pointers inside their buffers, but "${operand.block.name}" has ${count(operand.block.length, 'byte')} and the offset is ${value}`;
  }
  return undefined;
}

export function tooSmall(verb: string, needed: number, operand: Operand): string {
  const amount = needed >= 2 ** 64 ? 'SIZE_MAX bytes' : count(needed * operand.unit, 'byte');
  if (operand.kind === Kind.Null) return `to ${verb} ${amount}, but the pointer is null`;
  const { name, length } = operand.block;
  return `to ${verb} ${amount}, but buffer "${name}" has only ${length - operand.value}${operand.value > 0 ? ' past the pointer' : ''}. Make it larger`;
}

export function unterminated({ block }: Operand): string {
  return `a terminated string, but buffer "${block.name}" has no NUL. End it with \\0`;
}

function readsTooFar(param: Parameter, operand: Operand, needed: number): string {
  if (param.isString && param.boundAt < 0) return unterminated(operand);
  if (!param.isString && param.untilAt < 0) return tooSmall('read', needed, operand);
  const stop = param.isString ? 'a NUL terminator' : `the byte ${param.until}`;
  const bound = param.boundAt < 0 ? '' : ` or ${param.bound} bytes`;
  return `${stop}${bound} in buffer "${operand.block.name}", and would read past its end`;
}

export function overlaps(a: Operand, b: Operand): boolean {
  if (a.block !== b.block || a.extent === 0 || b.extent === 0) return false;
  return a.value < b.value + b.extent * b.unit && b.value < a.value + a.extent * a.unit;
}

function checkCall(contract: Contract, frame: Frame, args: Operand[]): string | undefined {
  const { pointers, requires } = contract;
  let used = 0;
  let shared = 0;
  for (let i = 0; i < pointers.length; i++) {
    const { position, unit } = pointers[i];
    const operand = args[position];
    shared |= used & (1 << operand.block.index);
    used |= 1 << operand.block.index;
    operand.measure(unit, !pointers[i].isOutput);
    if (unit > 1 && operand.kind === Kind.Pointer && !isAligned(frame, operand, unit)) {
      return `pointers that are aligned to ${unit} bytes, but the one into "${operand.block.name}" is not`;
    }
  }
  for (let i = 0; i < pointers.length; i++) {
    const operand = args[pointers[i].position];
    operand.extent = operand.kind === Kind.Null ? 0 : readExtent(contract, pointers[i], args);
    if (!(operand.extent <= operand.size)) return readsTooFar(pointers[i], operand, operand.extent);
  }
  for (let i = 0; i < pointers.length; i++) {
    const { writes, position } = pointers[i];
    if (!writes) continue;
    const written = writes(contract.named(args));
    if (!(written <= args[position].size)) return tooSmall('write', written, args[position]);
    args[position].extent = Math.max(args[position].extent, written);
  }
  // Two operands can overlap only if they share a buffer.
  for (let i = 0; i < pointers.length && shared !== 0 && !contract.overlap; i++) {
    for (let j = 0; j < pointers.length && pointers[i].writes; j++) {
      if (i !== j && overlaps(args[pointers[i].position], args[pointers[j].position])) {
        return `${pointers[i].name} and ${pointers[j].name} not to overlap, but they do`;
      }
    }
  }
  for (let i = 0; i < requires.length; i++) if (!requires[i][1](contract.named(args))) return requires[i][0];
  return undefined;
}

export function isAligned(frame: Frame, { block, value }: Operand, unit: number): boolean {
  return ((block.index === frame.lastBlock ? -block.length : block.align) + value) % unit === 0;
}

function checkArguments(contract: Contract, { args, count: given }: Call): string | undefined {
  const { params } = contract;
  if (given !== params.length && !(contract.variadic && given > params.length)) {
    return `${count(params.length, 'argument')} (${params.map(({ name }) => name).join(', ')}), but is given ${given}`;
  }
  for (let i = 0; i < params.length; i++) {
    const problem = checkType(contract, params[i], args[i]);
    if (problem) return problem;
  }
  return undefined;
}

/** Each resource is made by a call that returns its type, is used only after that, and never once it is consumed. */
function checkResources(contract: Contract, frame: Frame): string | undefined {
  const { blocks, calls, callCount } = frame;
  for (let i = frame.blockCount - 1; i >= 0 && blocks[i].kind !== BlockKind.Bytes; i--) {
    const { kind, name, type, madeBy } = blocks[i];
    blocks[i].isConsumed = false;
    if (kind !== BlockKind.Resource || madeBy < 0) continue;
    const maker = madeBy < callCount ? contract.of(calls[madeBy].function) : undefined;
    if (maker?.returns.resource?.name !== type || frame.resultOf(madeBy) !== blocks[i])
      return `"${name}" to be the one result of a call that makes a ${type}, but call ${madeBy + 1} is none`;
  }
  for (let call = 0; call < callCount && contract.tracksResources; call++) {
    const { taking, returns } = contract.of(calls[call].function) as Contract;
    if (returns.resource && !frame.resultOf(call))
      return `a name in \`results\` for what call ${call + 1} makes`;
    for (let i = 0, taken = 0; i < taking.length; i++) {
      const { position, consumes } = taking[i];
      const { block } = calls[call].args[position];
      if (!block.given && !(block.madeBy >= 0 && block.madeBy < call))
        return `"${block.name}" to be made before call ${call + 1} uses it`;
      if (block.isConsumed || (consumes && (taken & (1 << block.index)) !== 0))
        return `no use of "${block.name}" once it is consumed, but call ${call + 1} uses it`;
      block.isConsumed = consumes;
      taken |= 1 << block.index;
    }
  }
  return undefined;
}

/**
 * Completes "the function needs ..." when the behaviour of the frame's case is undefined. Every case passes
 * through here before it reaches the oracle. Each call is judged by the memory that the case starts from.
 */
export function whyUndefined(contract: Contract, frame: Frame): string | undefined {
  frame.revise();
  return (
    (frame.mixed ? checkMixed(contract, frame) : checkAlone(contract, frame)) ??
    checkResources(contract, frame) ??
    contract.rules.check?.(frame, contract.name)
  );
}

function checkMixed(contract: Contract, frame: Frame): string | undefined {
  return frame.byFunction((name) => {
    const callee = contract.of(name);
    if (!callee) return `no call of ${name}, which cannot be in a case with it`;
    const problem = checkAlone(callee, frame);
    return problem && name !== undefined ? `(for ${name}) ${problem}` : problem;
  });
}

/** Calls of one function, each without regard to the others. */
export function checkAlone(contract: Contract, frame: Frame): string | undefined {
  let problem: string | undefined;
  for (let i = 0; i < frame.callCount; i++)
    if ((problem = checkArguments(contract, frame.calls[i]))) return problem;
  // Rules may look at a typed value, so that must be there first.
  for (let i = 0; i < contract.typed.length; i++)
    if ((problem = contract.typed[i].check?.(frame))) return problem;
  for (let i = 0; i < frame.callCount; i++)
    if ((problem = checkCall(contract, frame, frame.calls[i].args))) return problem;
  for (let i = 0; i < contract.checking.length; i++)
    if ((problem = contract.checking[i].check?.(frame))) return problem;
  return undefined;
}
