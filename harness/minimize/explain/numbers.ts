import type { Case } from '../../case/case.js';
import type { Contract } from '../../contract/contract.js';
import { isVeryLong } from '../order.js';
import { type Axis, conditionsOf, cycleAlong, isWide, wideCharacters } from './conditions.js';
import { type Necessary, necessaryOf } from './necessary.js';
import { quantitiesOf, type Quantity } from './quantities.js';
import {
  alwaysFails,
  inCycle,
  isUnbroken,
  matters,
  outcomesOf,
  sweepOf,
  sweepToEdges,
  type FailureTest,
} from './sweep.js';
import { alphabetOf, literalFormat, type Text, textsOf } from './texts.js';
import { failsWhile, showCycle, showNumber, someOf } from './wording.js';

function axisOf(subject: Case, quantity: Quantity, stillFails: FailureTest): Axis {
  const fails = (value: number): boolean | undefined => {
    const varied = quantity.with(subject, value);
    return varied && stillFails(varied);
  };
  const { kind, values } = quantity;
  return {
    quantity,
    ...(kind === 'amount' ? sweepToEdges(values, fails) : sweepOf(outcomesOf(values, fails))),
  };
}

/**
 * Whether the variations of a case stand for all cases. They do not where the failure takes a pattern, a grammar or
 * a sequence of calls: another of those may fail at quite other numbers, and no walk would find it.
 */
function isTypical(contract: Contract, subject: Case, texts: readonly Text[]): boolean {
  const { structured, sequence } = contract;
  const free = (!structured && !sequence) || literalFormat(contract, subject) !== undefined;
  return (
    free &&
    !isVeryLong(subject, contract.unit) &&
    subject.calls.length === 1 &&
    alphabetOf(contract, subject, texts).length <= 1
  );
}

function failingValues(axis: Axis): string {
  const { quantity, tried, failing } = axis;
  const [least, most] = [failing[0], failing[failing.length - 1]];
  const cycle = cycleAlong(axis);
  if (quantity.kind === 'address' && cycle) return `is ${showCycle(cycle)}`;
  if (least === most || quantity.kind === 'choice' || !(cycle || isUnbroken(axis)))
    return `is ${someOf(failing)}`;
  const open = tried.every((value) => value <= most || (cycle && !inCycle(cycle, value)));
  const range = open
    ? `>= ${showNumber(least)}`
    : `is ${showNumber(least)} ${most - least > 1 ? 'to' : 'or'} ${showNumber(most)}`;
  return cycle ? `${range} and is ${showCycle(cycle)}` : range;
}

/** The conditions that start with this quantity, and its own values where they leave one that passes unexplained. */
function linesOf(subject: Case, axis: Axis, necessary: readonly Necessary[]): string[] {
  const { quantity } = axis;
  if (alwaysFails(axis)) return quantity.kind === 'address' ? [] : [`fails for any ${quantity.noun}`];
  if (!matters(axis)) return [];
  const unexplained = axis.passing.some((value) => {
    const varied = quantity.with(subject, value);
    return varied && necessary.every(({ holds }) => holds(varied));
  });
  return [
    ...onlyWhen(necessary, quantity.name),
    ...(unexplained ? [failsWhile(`${quantity.name} ${failingValues(axis)}`)] : []),
  ];
}

function onlyWhen(necessary: readonly Necessary[], name: string): string[] {
  return necessary
    .filter(({ about }) => about === name)
    .map(({ text, certain }) => `${certain ? '' : 'fails in this way '}only when ${text}`);
}

/** What the counts, lengths and other numbers must be, and apart from that the addresses. */
export function explainNumbers(
  contract: Contract,
  subject: Case,
  stillFails: FailureTest,
): { amounts: string[]; addresses: string[] } {
  const texts = textsOf(contract, subject);
  const format = literalFormat(contract, subject);
  const quantities = quantitiesOf(contract, subject, format ? [format] : texts, stillFails);
  const axes = quantities.map((quantity) => axisOf(subject, quantity, stillFails));
  const wide = wideCharacters(contract, subject, stillFails);
  const guesses = isTypical(contract, subject, texts)
    ? [...wide.map(isWide), ...conditionsOf(subject, axes, stillFails)]
    : [];
  const necessary = necessaryOf({ contract, texts, quantities }, subject, axes, guesses, stillFails);

  const placed = axes.filter(({ quantity }) => quantity.kind === 'address');
  const lines = (some: readonly Axis[]): string[] =>
    some.flatMap((axis) => linesOf(subject, axis, necessary));
  const anywhere = placed.length > 0 && placed.length === subject.buffers.length && placed.every(alwaysFails);
  return {
    amounts: [
      ...wide.map(
        ({ name }) => onlyWhen(necessary, name).at(0) ?? `this case passes if ${name} is cut to its low byte`,
      ),
      ...lines(axes.filter((axis) => !placed.includes(axis))),
    ],
    addresses: anywhere ? ['fails for any alignment'] : lines(placed),
  };
}
