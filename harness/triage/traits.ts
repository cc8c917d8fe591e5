// The traits of a case: what is remarkable about its arguments, and about the right answer to them.
import { partOf } from '../base/bytes.js';
import { gather } from '../base/groups.js';
import { type Arg, bufferIndex, type Case, isPointer } from '../case/case.js';
import { namesIn } from '../case/conditions.js';
import { isState, type Outcome } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import {
  addTraits,
  magnitude,
  nested,
  odd,
  setting,
  textTraits,
  type Trait,
  type Traits,
  unitTraits,
  WITHIN,
} from '../contract/traits.js';
import type { Parameter } from '../contract/type.js';
import { sharesBuffer, unitsOf } from '../minimize/order.js';

type Units = Uint8Array | Int32Array;

/** An input as one call sees it. */
interface Operand {
  readonly param: Parameter;
  /** Up to its terminator, or for raw bytes up to their count. */
  readonly text: Units;
  /** How many units its buffer holds from there on. */
  readonly rest: number;
}

export function operandOf(
  { unit }: Contract,
  subject: Case,
  args: readonly Arg[],
  param: Parameter,
): Operand[] {
  const pointer = args[param.position];
  if (!isPointer(pointer)) return [];
  const units = unitsOf(partOf(subject.buffers[bufferIndex(subject, pointer)].bytes, pointer.offset), unit);
  const end = param.isString
    ? units.indexOf(0)
    : param.boundAt < 0
      ? param.fixed
      : Math.max(0, Number(args[param.boundAt]));
  const text = end < 0 ? units : partOf(units, 0, end);
  return [{ param, text, rest: units.length - text.length }];
}

const contentTraits = (text: Units): Traits => [textTraits(text), magnitude('length', text.length)];

function operandTraits({ param: { name, isString, writes }, text, rest }: Operand): Traits {
  const terminator = Number(isString);
  return [
    contentTraits(text),
    text.length === 0 && `empty ${name}`,
    rest < terminator && setting('unterminated'),
    rest > terminator && !writes && odd(setting('bytes past the end')),
  ];
}

/** A count is plain when it takes in the strings that it is about, and the terminator of the longest. */
function relationTrait(
  { name, position }: Parameter,
  count: number,
  operands: readonly Operand[],
): string | false {
  const strings = operands.filter(({ param }) => param.isString);
  const bounded = strings.filter(({ param }) => param.boundAt === position && !param.writes);
  const length = Math.max(
    ...(bounded.length > 0 ? bounded : strings.slice(-1)).map(({ text }) => text.length),
  );
  if (length < 0 || count === length + 1) return false;
  if (count > length) return `${name} past the end`;
  return `${name} leaves out the NUL${count < length && count > 0 ? `${WITHIN}${name} cuts the string` : ''}`;
}

function numberTraits(
  contract: Contract,
  param: Parameter,
  value: number,
  operands: readonly Operand[],
): Traits {
  const { name, isCount, isCharacter, min, max } = param;
  if (isCharacter) {
    const unit = contract.unit === 1 ? value & 0xff : value;
    const text = operands.at(0)?.text;
    return [
      unitTraits(unit),
      unit !== value && nested(odd(`${name} outside a byte`), ...(value < 0 ? [`${name} negative`] : [])),
      text && text.indexOf(unit) !== text.lastIndexOf(unit) && `${name} occurs twice`,
    ];
  }
  if (value < 0) return [`${name} negative`, magnitude(name, -value)];
  // Alone and of this range, a number is a byte, as in isalpha.
  if (contract.params.length === 1 && max === 0xff && min <= 0) return [unitTraits(value)];
  return [
    value === 0 && `${name} 0`,
    magnitude(name, value),
    isCount && relationTrait(param, value, operands),
  ];
}

/** Where a search ends, and how two operands compare. */
function answerTraits(
  { returns, unit }: Contract,
  args: readonly Arg[],
  operands: readonly Operand[],
  answer: unknown,
): Traits {
  if (answer === null) return [setting('returns NULL')];
  const [first, second] = operands as (Operand | undefined)[];
  if (!first || first.param.writes) return [];
  if (second && /sign|truth/.test(returns.promise)) {
    const shared = Math.min(first.text.length, second.text.length);
    return [
      answer === 0n
        ? setting('equal')
        : partOf(first.text, 0, shared).every((own, i) => own === second.text[i]) && 'one starts the other',
    ];
  }
  const start = args[first.param.position];
  const at =
    isPointer(answer) && isPointer(start) && answer.name === start.name
      ? (answer.offset - start.offset) / unit
      : second && typeof answer === 'bigint'
        ? Number(answer)
        : undefined;
  if (at === undefined) return [];
  const matched =
    second && second.text.every((own, i) => own === first.text[at + i]) ? second.text.length : 1;
  return [
    at === 0 && 'match at the start',
    at === first.text.length ? 'stops at the NUL' : at + matched === first.text.length && 'match at the end',
  ];
}

/** Of the text that each slot or resource starts from. */
function slotTraits(contract: Contract, subject: Case, expected: Outcome): Traits {
  return gather(subject.slots, ({ kind, value }, i): Traits => {
    if (bufferIndex(subject, value) < 0) return [value !== null && 'a block to reuse'];
    const { name, bytes } = subject.buffers[bufferIndex(subject, value)];
    const state = expected.slots[i];
    return (
      contract.givenNamed(kind)?.traits(bytes, isState(state) ? state : undefined) ?? [
        contentTraits(bytes.at(-1) !== 0 ? bytes : partOf(bytes, 0, bytes.length - 1)),
        bytes.length === 1 && `empty ${name}`,
      ]
    );
  });
}

function generalTraits(contract: Contract, subject: Case, expected: Outcome): Traits {
  const traits = [slotTraits(contract, subject, expected)];
  for (const [call, args] of subject.calls.entries()) {
    const operands = gather(contract.inputs, (param) => operandOf(contract, subject, args, param));
    traits.push(operands.map(operandTraits));
    for (const param of contract.params) {
      const arg = args[param.position];
      if (typeof arg === 'bigint') traits.push(numberTraits(contract, param, Number(arg), operands));
    }
    // Where each token of a sequence lies is the contract's to say.
    traits.push(answerTraits(contract, args, contract.sequence ? [] : operands, expected.returns[call]));
  }
  return traits;
}

function placementTraits({ overlap, pointers }: Contract, subject: Case): Traits {
  const [first, second] = pointers.map(({ position }) => subject.calls[0][position]).filter(isPointer);
  const shared = sharesBuffer(subject);
  return [
    subject.calls.length > 1 && odd(setting('several calls')),
    subject.buffers.some(({ atEnd }) => atEnd) && nested(odd('unaligned'), 'end of memory'),
    subject.buffers.some(({ align }) => align !== 0) && odd('unaligned'),
    shared
      ? 'shared buffer'
      : subject.calls[0].some((arg) => isPointer(arg) && arg.offset > 0) &&
        odd(setting('bytes before the start')),
    shared &&
      overlap &&
      second &&
      first.offset !== second.offset &&
      `${pointers[0].name} ${first.offset < second.offset ? 'below' : 'above'} ${pointers[1].name}`,
  ];
}

/** By their ids. Each comes with those that it is a special case of. */
export function traitsById(contract: Contract, subject: Case, expected: Outcome): Map<string, Trait> {
  const all = new Map<string, Trait>();
  addTraits(
    all,
    namesIn(subject.conditions).map((name) => odd(`stress ${name}`)),
  );
  // The bytes of a pattern say nothing of why it is slow.
  if (subject.conditions?.growth) return all;
  const together = subject.functions && contract.rules.traits?.(subject, expected);
  addTraits(all, together);
  for (const [callee, part, outcome] of contract.partsOf(subject, expected)) {
    if (callee !== contract && together) continue;
    if (callee !== contract) addTraits(all, [odd(`with ${callee.name}`)]);
    if (!callee.structured) addTraits(all, generalTraits(callee, part, outcome));
    for (const param of callee.paramsFor.triaging) addTraits(all, param.traits?.(part, outcome));
  }
  addTraits(all, placementTraits(contract, subject));
  return all;
}
