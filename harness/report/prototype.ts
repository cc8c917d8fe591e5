import { Kind } from '../case/frame.js';
import { declare } from '../case/literals.js';
import type { Contract } from '../contract/contract.js';
import type { Parameter } from '../contract/type.js';

/** A destination holds what the inputs do. */
function pointeeOf({ inputs }: Contract, own: Parameter | undefined): string {
  return own && own.unit > 1 && !own.layout ? 'wchar_t' : (own?.c ?? inputs.at(0)?.c ?? 'void');
}

function typeOf(contract: Contract, param: Parameter): string {
  const { kind, isOutput, isCharacter, c, written, writes } = param;
  if (kind === Kind.Pointer)
    return declare(`${written || writes || isOutput ? '' : 'const '}${pointeeOf(contract, param)}`, '*');
  return isCharacter && contract.unit > 1 ? 'wchar_t' : (c as string);
}

/** The function's declaration in C. A plain pointer that it returns is of the kind that it is given. */
export function prototypeOf(contract: Contract): string {
  const { name, params, returns, variadic } = contract;
  const list = [
    ...params.map((param) => declare(typeOf(contract, param), param.name)),
    ...(variadic ? ['...'] : []),
  ];
  const first = params.find(({ kind }) => kind === Kind.Pointer);
  const result = returns.c === 'void *' && !returns.resource ? `${pointeeOf(contract, first)} *` : returns.c;
  return `${declare(result, name)}(${list.join(', ') || 'void'})`;
}
