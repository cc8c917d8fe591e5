// Where a contract differs from its function's declaration so that a right port could be blamed.
import { count } from '../../base/text.js';
import { isReal } from '../../case/fields.js';
import { Kind } from '../../case/frame.js';
import { DEFAULT_MAX_LEN } from '../../case/limits.js';
import type { Contract } from '../../contract/contract.js';
import { ReturnKind, type Returns, returns as RETURNS } from '../../contract/returns.js';
import type { Member, Parameter } from '../../contract/type.js';
import type { CType, Declaration } from './dwarf.js';

const isInteger = ({ kind }: CType): boolean => /signed|enum|bool/.test(kind);
const isChar = ({ text }: CType): boolean => /^(const )?char$/.test(text);

/** The name of a scalar type among the blocks. */
function scalarOf(type: CType): string | undefined {
  const { kind, size } = type;
  if (size > 8) return undefined;
  if (kind === 'real') return size === 4 ? 'float' : 'double';
  return isInteger(type) ? `${/unsigned|bool/.test(kind) ? 'u' : ''}int${8 * size}` : undefined;
}

/** How to write it as a field, or after `pointerTo`. Undefined where no block fits. */
function storedText(type: CType): string | undefined {
  const { kind, size, target, members = [] } = type;
  if (kind === 'pointer') return target?.size === 1 ? "'string'" : undefined;
  if (kind === 'array' && target) {
    const element = isChar(target) ? "'char'" : storedText(target);
    return element && size > 0 ? `array(${element}, ${size / target.size})` : undefined;
  }
  if (kind !== 'struct')
    return /size_t$/.test(type.text) && type.kind === 'unsigned'
      ? 'size()'
      : scalarOf(type) && `'${scalarOf(type)}'`;
  const fields = members.map(
    ({ name, type: own }) => storedText(own) && `${name || 'inner'}: ${storedText(own)}`,
  );
  return fields.length > 0 && fields.every(Boolean) ? `struct({ ${fields.join(', ')} })` : undefined;
}

function paramText(type: CType): string | undefined {
  const { kind, target, text } = type;
  if (kind === 'bool') return 'uint8(0, 1)';
  if (kind !== 'pointer' || !target)
    return text === 'size_t' ? 'size()' : scalarOf(type) && `${scalarOf(type)}()`;
  const isRead = target.text.startsWith('const ');
  if (target.kind === 'void' || (target.size === 1 && isInteger(target)))
    return isRead ? 'string() or bytes(...)' : 'string(), bytes(...) or output()';
  const stored = storedText(target);
  return stored && `pointerTo(${stored}, { use: '${isRead ? 'in' : 'both'}' })`;
}

interface Leaf {
  readonly offset: number;
  readonly size: number;
  readonly kind: 'integer' | 'real' | 'pointer';
}

/** What a type holds, where. Any bytes will do for integers and unions, so those that touch are one stretch. */
function leavesOf(type: CType, offset = 0): Leaf[] {
  const { kind, size, target, members = [] } = type;
  if (kind === 'struct') return members.flatMap((member) => leavesOf(member.type, offset + member.offset));
  if (kind !== 'array' || !target)
    return [{ offset, size, kind: kind === 'real' || kind === 'pointer' ? kind : 'integer' }];
  if (isInteger(target)) return [{ offset, size, kind: 'integer' }];
  return Array.from({ length: Math.min(2048, size / target.size || 0) }, (_, i) =>
    leavesOf(target, offset + i * target.size),
  ).flat();
}

function joined(leaves: readonly Leaf[]): string {
  const stretches: Leaf[] = [];
  for (const leaf of leaves.filter(({ size }) => size > 0)) {
    const last = stretches.at(-1);
    if (last?.kind === 'integer' && leaf.kind === 'integer' && last.offset + last.size === leaf.offset)
      stretches[stretches.length - 1] = { ...last, size: last.size + leaf.size };
    else stretches.push(leaf);
  }
  return stretches.map(({ offset, size, kind }) => `${kind} ${offset} ${size}`).join();
}

const leafOf = ({ type, native, size }: Member): Leaf =>
  type === 'string'
    ? { offset: native, size: 8, kind: 'pointer' }
    : { offset: native, size, kind: isReal(type) ? 'real' : 'integer' };

function pointsAlike({ kind, layout, isOutput }: Parameter, target: CType): boolean {
  if (target.kind === 'void' || target.size === 0) return true;
  if (kind === Kind.Slot) return target.kind === 'pointer';
  const leaves = leavesOf(target);
  // Plain bytes are compared exactly, so they must have no padding, no pointer, and no NaN that the function makes.
  if (!layout) {
    const covered = leaves.reduce((sum, { size }) => sum + size, 0);
    return (
      covered === target.size &&
      leaves.every((leaf) => leaf.kind === 'integer' || (leaf.kind === 'real' && !isOutput))
    );
  }
  // A pointer to an array is passed as one to its first element.
  const [first] = layout.members;
  const isArray = first.path.startsWith('[') || (first.path === '' && !first.own);
  const times = isArray ? Math.max(1, Math.floor(layout.size[1] / target.size)) : 1;
  const all = Array.from({ length: times }, (_, i) => leavesOf(target, i * target.size)).flat();
  return joined(all) === joined(layout.members.map(leafOf));
}

function passesAlike(param: Parameter, type: CType): boolean {
  const { kind, isCount, isCharacter, min, huge } = param;
  if (kind === Kind.Pointer || kind === Kind.Slot)
    return type.kind === 'pointer' && pointsAlike(param, type.target as CType);
  if (kind === Kind.Float || kind === Kind.Double) return scalarOf(type) === param.scalar;
  if (!isInteger(type) || type.size > 8) return false;
  // The port is told to narrow it, as the function does.
  if (isCharacter) return true;
  const max = isCount && !huge ? DEFAULT_MAX_LEN : param.max;
  const span = 2 ** (8 * type.size);
  if (type.kind === 'bool') return min >= 0 && max <= 1;
  const [least, most] = type.kind === 'unsigned' ? [0, span - 1] : [-span / 2, span / 2 - 1];
  return min >= least && max <= most;
}

/** The scalars that each have a kind of result to themselves. The other numbers have 64 bits. */
const RETURNED = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'float', 'double'] as const;

function returnsAlike({ kind, unsigned, promise }: Returns, type: CType): boolean {
  if (kind === ReturnKind.Void) return type.kind !== 'struct' && type.kind !== 'other';
  if (kind === ReturnKind.Pointer || kind === ReturnKind.Allocated) return type.kind === 'pointer';
  const named = kind === ReturnKind.Bool ? 'uint8' : RETURNED.find((name) => RETURNS[name].kind === kind);
  const [declared, real] = [named ?? (unsigned ? 'uint64' : 'int64'), scalarOf(type)];
  return promise === 'truth' || type.kind === 'enum'
    ? declared.replace(/^u/, '') === real?.replace(/^u/, '')
    : declared === real;
}

function returnText(type: CType): string | undefined {
  if (type.kind === 'pointer') return 'returns.pointer or returns.allocated';
  const name =
    { void: 'void', bool: 'bool', size_t: 'size', ssize_t: 'signedSize', int: 'int' }[type.text] ??
    scalarOf(type);
  return name && `returns.${name}`;
}

const advice = (text: string | undefined): string =>
  text === undefined ? 'No block can declare that: wrap the function in C.' : `Write ${text}.`;

export function mismatches({ name, params, returns }: Contract, declaration: Declaration): string[] {
  const risk = 'so a right port may be blamed';
  if (declaration.params.length !== params.length)
    return [
      `${name} has ${count(declaration.params.length, 'parameter')} in C and ${params.length} in its contract, ${risk}. Declare each, in order.`,
    ];
  const warnings = params.flatMap((param) => {
    const { type } = declaration.params[param.position];
    return passesAlike(param, type)
      ? []
      : `${name}: the parameter ${param.name} is ${type.text} in C, which its contract does not match, ${risk}. ${advice(paramText(type))}`;
  });
  if (!returnsAlike(returns, declaration.returns))
    warnings.push(
      `${name} returns ${declaration.returns.text} in C and ${returns.c} in its contract, ${risk}. ${advice(returnText(declaration.returns))}`,
    );
  return warnings;
}
