import { type Case, withArg, withBuffer } from '../../case/case.js';
import { integerOf } from '../../case/convert.js';
import type { Contract } from '../../contract/contract.js';
import { upTo } from '../../contract/scope.js';
import { type Parameter, Role } from '../../contract/type.js';
import { VERY_LONG_BYTES, isVeryLong } from '../order.js';
import type { FailureTest } from './sweep.js';
import { lengthOf, type Text, withUnits } from './texts.js';

export const ADDRESS_MODULUS = 64;
const MAX_PLACED = 4;
const FAR = [255, 256, 1000];
const HUGE = [2 ** 31, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1, 2 ** 64];

/** A number that can be read off a case, and changed. */
export interface Quantity {
  /** As in "any n" or "any length of src", and as in "n" or "the length of src". */
  readonly noun: string;
  readonly name: string;
  /** An amount is sampled, and can be compared with another. The others are tried at every value. */
  readonly kind: 'amount' | 'choice' | 'address';
  readonly values: readonly number[];
  of(subject: Case): number;
  /** Undefined when the value is out of range. */
  with(subject: Case, value: number): Case | undefined;
}

/** Whether the first call's argument can be walked in steps of one. */
export function isAmount({ role, position }: Parameter, { calls }: Case): boolean {
  return role === Role.Count || (role === Role.Integer && Number.isSafeInteger(Number(calls[0][position])));
}

function around(value: number): number[] {
  if (value > VERY_LONG_BYTES && value < 2 ** 31) return [0, 1, ...FAR, value >> 1, value, value + 1];
  const near = value < 2 ** 52 ? [...upTo(value + 17, value - 17), Math.floor(value / 2), 2 * value] : [];
  return [...new Set([...upTo(64), ...near, value, ...FAR])];
}

function argument(
  contract: Contract,
  subject: Case,
  { name, position, min, max, huge }: Parameter,
): Quantity {
  const of = (other: Case): number => Number(other.calls[0][position]);
  const allowed = (value: number): boolean => value >= min && value <= max;
  const whole = contract.pointers.length === 0 && max - min <= 1024;
  return {
    noun: name,
    name,
    kind: whole ? 'choice' : 'amount',
    values: whole ? upTo(max, min) : [...around(of(subject)), ...(huge ? HUGE : [])].filter(allowed),
    of,
    with: (other, value) => (allowed(value) ? withArg(other, 0, position, integerOf(value)) : undefined),
  };
}

/** A text is cut at its end, or grows there by letters. */
function length(contract: Contract, subject: Case, text: Text, noun: string): Quantity {
  const of = (other: Case): number => lengthOf(contract, other, text);
  return {
    noun,
    name: `the ${noun}`,
    kind: 'amount',
    values: around(of(subject)).filter((value) => value >= 0),
    of,
    with(other, value) {
      if (value < 0) return undefined;
      const end = of(other);
      const letters = new Array<number>(Math.max(0, value - end)).fill(0x61);
      return withUnits(contract, other, text, [Math.min(value, end), end], letters);
    },
  };
}

function address(
  { unit, alignment }: Contract,
  subject: Case,
  buffer: number,
  stillFails: FailureTest,
): Quantity {
  const { name, align: own } = subject.buffers[buffer];
  const moved = (other: Case, align: number): Case =>
    withBuffer(other, buffer, { align: align & (ADDRESS_MODULUS - 1) });
  // A contract's alignment is that of its strictest buffer. Text beside that one may lie anywhere.
  let step: number = unit;
  while (step < alignment && stillFails(moved(subject, own + step)) === undefined) step *= 2;
  const allowed = (align: number): boolean => (align - own) % step === 0;
  return {
    noun: `address of ${name}`,
    name: `the address of ${name}`,
    kind: 'address',
    values: upTo(ADDRESS_MODULUS - 1).filter(allowed),
    of: (other) => other.buffers[buffer].align,
    with: (other, align) => (allowed(align) ? moved(other, align) : undefined),
  };
}

/** The numbers among the arguments, the lengths of the texts, and the addresses of the buffers. */
export function quantitiesOf(
  contract: Contract,
  subject: Case,
  texts: readonly Text[],
  stillFails: FailureTest,
): Quantity[] {
  return [
    ...(subject.calls.length === 1 ? contract.params : [])
      .filter((param) => isAmount(param, subject))
      .map((param) => argument(contract, subject, param)),
    ...texts.flatMap((text) => (text.measure ? length(contract, subject, text, text.measure) : [])),
    ...subject.buffers
      .slice(0, isVeryLong(subject, contract.unit) ? 0 : MAX_PLACED)
      .flatMap(({ atEnd }, buffer) => (atEnd ? [] : address(contract, subject, buffer, stillFails))),
  ];
}
