// Guesses at what every failing case has in common, made from the cases that differ from ours in one quantity.
import { type Case, withArg } from '../../case/case.js';
import type { Contract } from '../../contract/contract.js';
import { type Parameter, Role } from '../../contract/type.js';
import { ADDRESS_MODULUS, type Quantity } from './quantities.js';
import { type Cycle, cycleOf, inCycle, matters, type Sweep, type FailureTest } from './sweep.js';
import { listed, rangesOf, showCycle, showNumber } from './wording.js';

/** How far apart two amounts may be for their difference to mean something. */
const MAX_OFFSET = 1024;
const SHIFTS = [1, 2, 3, 4, 8, 16, 32, 64];

export interface Axis extends Sweep {
  readonly quantity: Quantity;
}

export interface Condition {
  readonly text: string;
  /** The name that the text starts with. */
  readonly about: string;
  /** Of conditions that imply one another, those of the lowest rank are said. */
  readonly rank: number;
  holds(subject: Case): boolean;
}

const COMPARISONS = {
  is: (a: number, b: number) => a === b,
  '>=': (a: number, b: number) => a >= b,
  '<=': (a: number, b: number) => a <= b,
};

type Bound = readonly [sign: keyof typeof COMPARISONS, limit: number];

/** The ends of the failing values, where something beyond them passed. */
function boundsOf({ failing, passing }: Sweep): Bound[] {
  const [least, most] = [failing[0], failing[failing.length - 1]];
  const bounds: Bound[] = [];
  if (passing.some((value) => value < least)) bounds.push(['>=', least]);
  if (passing.some((value) => value > most)) bounds.push(['<=', most]);
  return least === most ? [['is', least], ...bounds] : bounds;
}

export function cycleAlong(axis: Axis): Cycle | undefined {
  return cycleOf(axis, axis.quantity.kind === 'address' ? ADDRESS_MODULUS : undefined);
}

function ownConditions(axis: Axis): Condition[] {
  const { quantity, failing } = axis;
  const condition = (text: string, test: (value: number) => boolean, rank = 0): Condition => ({
    text: `${quantity.name} ${text}`,
    about: quantity.name,
    rank,
    holds: (subject) => test(quantity.of(subject)),
  });
  if (quantity.kind === 'choice')
    return [condition(`is ${listed(rangesOf(failing), 'or')}`, (value) => failing.includes(value))];
  const cycle = cycleAlong(axis);
  return [
    ...(quantity.kind === 'amount' ? boundsOf(axis) : []).map(([sign, limit]) =>
      condition(
        `${sign} ${showNumber(limit)}`,
        (value) => COMPARISONS[sign](value, limit),
        sign === 'is' ? 0 : 2,
      ),
    ),
    ...(cycle ? [condition(`is ${showCycle(cycle)}`, (value) => inCycle(cycle, value))] : []),
  ];
}

/** The bounds of one amount that move in step with another. */
function relations(subject: Case, axis: Axis, other: Quantity, stillFails: FailureTest): Condition[] {
  const { quantity } = axis;
  const base = other.of(subject);
  return boundsOf(axis).flatMap(([sign, limit]) => {
    const offset = limit - base;
    if (Math.abs(offset) > MAX_OFFSET) return [];
    const followed = SHIFTS.filter((shift) => {
      const half = quantity.with(subject, limit + shift);
      const shifted = half && other.with(half, base + shift);
      return shifted && stillFails(shifted);
    });
    if (followed.length < 3) return [];
    const term = offset === 0 ? '' : ` ${offset > 0 ? '+' : '-'} ${Math.abs(offset)}`;
    return {
      text: `${quantity.name} ${sign} ${other.name}${term}`,
      about: quantity.name,
      rank: sign === 'is' ? 1 : 3,
      holds: (varied) => COMPARISONS[sign](quantity.of(varied), other.of(varied) + offset),
    };
  });
}

export function conditionsOf(subject: Case, axes: readonly Axis[], stillFails: FailureTest): Condition[] {
  const amounts = axes.filter(({ quantity }) => quantity.kind === 'amount');
  return axes
    .filter(matters)
    .flatMap((axis) => [
      ...(amounts.includes(axis) ? amounts : [])
        .filter((other) => other !== axis)
        .flatMap(({ quantity }) => relations(subject, axis, quantity, stillFails)),
      ...ownConditions(axis),
    ]);
}

/** The characters that are no byte, where the case passes with the low byte alone. */
export function wideCharacters(contract: Contract, subject: Case, stillFails: FailureTest): Parameter[] {
  return contract.params.filter((param) => {
    if (param.role !== Role.Character || contract.unit > 1 || !isWide(param).holds(subject)) return false;
    const narrowed = BigInt(Number(subject.calls[0][param.position]) & 0xff);
    return stillFails(withArg(subject, 0, param.position, narrowed)) === false;
  });
}

export function isWide({ name, position }: Parameter): Condition {
  return {
    text: `${name} is outside 0 to 255`,
    about: name,
    rank: 0,
    holds: ({ calls }) => Number(calls[0][position]) >>> 8 !== 0,
  };
}
