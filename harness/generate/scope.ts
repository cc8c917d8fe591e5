import { type Frame, Kind, type Operand } from '../case/frame.js';
import { whyUndefined } from '../contract/check.js';
import { type Contract, setNumber } from '../contract/contract.js';
import { fit, roomFor } from '../contract/fit.js';
import { MAX_SCOPE_CASES, product, upTo } from '../contract/scope.js';
import type { ScopePart } from '../contract/spec.js';
import type { Parameter } from '../contract/type.js';
import { beginCall } from './random-case.js';

const LONGEST_SWEPT = 66;

function put(contract: Contract, param: Parameter, operand: Operand, choice: string | number): void {
  if (typeof choice === 'number') return setNumber(operand, param.kind, choice);
  const { block } = operand;
  for (let i = 0; i < choice.length; i++) {
    block.push(choice.charCodeAt(i));
    block.resize(block.length + contract.unit - 1, 0);
  }
}

/** Fitting then adds the terminators and sizes the destinations. */
function shortInputs(contract: Contract, longest: number): ScopePart {
  const { params, pointers } = contract;
  const lists = contract.paramsFor.generating.map((param) => param.choices?.(longest, contract) ?? ['']);
  const numbers = params.some(({ isAmount }) => isAmount) ? `, with every number up to ${longest + 1}` : '';
  let description = `every input of up to ${longest} units from a, b, NUL and 0x80${numbers}`;
  if (pointers.length === 0)
    description =
      params.length === 1 && lists[0].length > 2 * longest + 3
        ? 'every argument'
        : `every argument up to ${longest + 1}`;
  if (params.some(({ kind }) => kind === Kind.Float || kind === Kind.Double))
    description = `${pointers.length > 0 ? `${description}, and ` : ''}a few plain values of each number`;
  else if (lists.every(({ length }) => length === 1)) description = 'the plainest arguments';
  return product(description, lists, (frame, choices) => {
    const args = beginCall(contract, frame);
    for (const param of params) put(contract, param, args[param.position], choices[param.position]);
  });
}

const PATTERN = 'abcdefghijklmnopqrstuvwxy'.repeat(3);

/** The text ends in a byte of its own, which is the one to look for, and in which the second operand may differ. */
function lengthsByAlignments(contract: Contract, longest: number): ScopePart {
  const { params, inputs, unit } = contract;
  const aligns = upTo(63).filter((align) => align % unit === 0);
  return product(
    `every length up to ${longest} at every alignment modulo 64`,
    [upTo(longest), aligns, contract.pointers.length > 1 ? [true, false] : [true]],
    (frame, [length, align, alike]) => {
      const args = beginCall(contract, frame);
      for (const param of params) {
        const operand = args[param.position];
        if (param.kind === Kind.Pointer)
          operand.block.align =
            alike || param === contract.pointers[0] ? align & -(param.layout?.alignment[0] ?? 1) : 0;
        if (param.isString || param.isRaw)
          put(
            contract,
            param,
            operand,
            length === 0 ? '' : PATTERN.slice(0, length - 1) + (alike || param === inputs[0] ? 'z' : 'Z'),
          );
        else if (param.isCharacter) operand.value = 0x7a;
        else if (param.isAmount)
          put(contract, param, operand, Math.max(param.min, Math.min(param.max, length)));
      }
    },
  );
}

/** What is tried exhaustively, before any random case. */
export function scopeOf(
  contract: Contract,
  maxLen: number,
  offers: (name: string) => boolean = () => false,
): ScopePart[] {
  if (contract.cases.scope) return maxLen >= 5 ? contract.cases.scope(offers) : [];
  // The general scope has single calls, and one of those has no resource to work on.
  if (contract.resources.length > 0) return [];
  const lengths = upTo(Math.min(5, maxLen - 1), 0).reverse();
  const short = lengths.find((longest) => shortInputs(contract, longest).size <= MAX_SCOPE_CASES);
  return [
    ...(short === undefined ? [] : [shortInputs(contract, short)]),
    ...(contract.pointers.length > 0 ? [lengthsByAlignments(contract, Math.min(LONGEST_SWEPT, maxLen))] : []),
  ];
}

/** A scope's cases, one at a time, from an index on. */
export class ScopeCases {
  private readonly room = roomFor(LONGEST_SWEPT, this.contract.unit);

  constructor(
    private readonly contract: Contract,
    private readonly frame: Frame,
    private readonly parts: readonly ScopePart[],
    private index: number,
  ) {}

  /** False when this combination is no defined call. */
  next(): boolean {
    const { contract, frame } = this;
    let rest = this.index++;
    for (const part of this.parts) {
      if (rest < part.size) {
        part.write(frame, rest);
        return fit(contract, frame, this.room, false) && whyUndefined(contract, frame) === undefined;
      }
      rest -= part.size;
    }
    return false;
  }
}
