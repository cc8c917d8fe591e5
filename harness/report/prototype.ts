import { Kind } from '../case/frame.js';
import type { Contract, Parameter } from '../contract/contract.js';
import { Role } from '../contract/params.js';

function cType({ kind, role, min }: Parameter, unit: number): string {
  const character = unit === 1 ? 'char' : 'wchar_t';
  const types: Partial<Record<Kind, string>> = {
    [Kind.Pointer]: `${role === Role.Bytes && unit === 1 ? 'void' : character} *`,
    [Kind.Int]: role === Role.Character && unit > 1 ? 'wchar_t ' : 'int ',
    [Kind.Size]: min < 0 ? 'ssize_t ' : 'size_t ',
    [Kind.Long]: 'long ',
    [Kind.Slot]: 'char **',
    [Kind.Stream]: 'FILE *',
    [Kind.Callback]: 'comparator ',
  };
  return types[kind] ?? 'double ';
}

/** The function's C declaration, without qualifiers. */
export function prototypeOf({ name, params, returns, rules, unit, capacityAt }: Contract): string {
  const list = [
    ...params.map((param) => (param.position === capacityAt ? 'size_t *' : cType(param, unit)) + param.name),
    ...(rules.variadic ? ['...'] : []),
  ];
  return `${returns.c}${returns.c.endsWith('*') ? '' : ' '}${name}(${list.join(', ') || 'void'})`;
}
