// What a failure needs of the integer arguments, the lengths of the texts and the addresses of the buffers.
import { type Case, withArg } from '../../case/case.js';
import { integerOf } from '../../case/convert.js';
import { upTo } from '../../contract/scope.js';
import type { Parameter } from '../../contract/type.js';
import { realign, resize } from '../../generate/edits.js';
import { isVeryLong, VERY_LONG_BYTES } from '../order.js';
import type { Fact, Feature } from './facts.js';
import { type Guess, necessaryGuesses } from './guesses.js';
import { alwaysFails, type Explaining, matters, sweepOf, type Swept, type Variable } from './sweep.js';
import { lengthOf, literalFormat, type Text, textsOf } from './texts.js';

const MAX_ADDRESSES = 4;
const FAR = [255, 256, 1000];
const HUGE = [2 ** 31, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1, 2 ** 64];

/** Whether the first call's argument can be varied in steps of one. */
export function hasSteps(param: Parameter, { calls }: Case): boolean {
  return param.isCount || (param.isAmount && Number.isSafeInteger(Number(calls[0][param.position])));
}

function around(value: number): number[] {
  if (value > VERY_LONG_BYTES && value < 2 ** 31) return [0, 1, ...FAR, value >> 1, value, value + 1];
  const near = value < 2 ** 52 ? [...upTo(value + 17, value - 17), Math.floor(value / 2), 2 * value] : [];
  return [...new Set([...upTo(64), ...near, value, ...FAR])];
}

function argument(
  { contract, subject }: Explaining,
  { name, position, min, max, huge }: Parameter,
): Variable {
  const get = (other: Case): number => Number(other.calls[0][position]);
  const allowed = (value: number): boolean => value >= min && value <= max;
  const isChoice = contract.pointers.length === 0 && max - min <= 1024;
  return {
    feature: { aspect: isChoice ? 'choice' : 'number', name },
    values: isChoice ? upTo(max, min) : [...around(get(subject)), ...(huge ? HUGE : [])].filter(allowed),
    get,
    set: (other, value) => (allowed(value) ? withArg(other, 0, position, integerOf(value)) : undefined),
  };
}

function length(
  { contract, subject }: Explaining,
  aspect: Feature['aspect'],
  text: Pick<Text, 'buffer' | 'terminated'>,
): Variable {
  const get = (other: Case): number => lengthOf(contract, other, text);
  return {
    feature: { aspect, name: subject.buffers[text.buffer].name },
    values: around(get(subject)).filter((value) => value >= 0),
    get,
    set: (other, value) => (value < 0 ? undefined : resize(contract, other, text.buffer, get(other), value)),
  };
}

function address({ contract, subject, stillFails }: Explaining, buffer: number): Variable {
  const { name, align: own } = subject.buffers[buffer];
  // A contract's alignment is that of its strictest buffer. Text beside that one may lie anywhere.
  let step = contract.unit;
  while (step < contract.alignment && stillFails(realign(subject, buffer, own + step)) === undefined)
    step *= 2;
  const allowed = (align: number): boolean => (align - own) % step === 0;
  return {
    feature: { aspect: 'address', name },
    values: upTo(63).filter(allowed),
    get: (other) => other.buffers[buffer].align,
    set: (other, align) => (allowed(align) ? realign(other, buffer, align) : undefined),
  };
}

function variablesOf(job: Explaining, texts: readonly Text[]): Variable[] {
  const { contract, subject } = job;
  const format = literalFormat(job);
  const params = subject.calls.length === 1 ? contract.params : [];
  const placed = subject.buffers.slice(0, isVeryLong(subject, contract.unit) ? 0 : MAX_ADDRESSES);
  return [
    ...params.filter((param) => hasSteps(param, subject)).map((param) => argument(job, param)),
    ...(format < 0 ? [] : [length(job, 'result length', { buffer: format, terminated: true })]),
    ...texts.filter(({ hasLength }) => hasLength).map((text) => length(job, 'length', text)),
    ...placed.flatMap(({ atEnd }, buffer) => (atEnd ? [] : address(job, buffer))),
  ];
}

/** A guess for each character that lies outside 0 to 255, if the case passes with its low byte alone. */
function highBitsGuesses({ contract, subject, stillFails }: Explaining): Guess[] {
  return (contract.unit === 1 ? contract.characters : []).flatMap((position) => {
    const get = (other: Case): number => Number(other.calls[0][position]);
    const holds = (other: Case): boolean => get(other) >>> 8 !== 0;
    if (!holds(subject) || stillFails(withArg(subject, 0, position, BigInt(get(subject) & 0xff))) !== false)
      return [];
    const { name } = contract.params[position];
    return { feature: { aspect: 'number', name }, values: { kind: 'not a byte' }, holds };
  });
}

/** The facts about addresses are apart from the others, since they come last in an explanation. */
export function explainNumbers(job: Explaining): { numbers: Fact[]; addresses: Fact[] } {
  const { subject } = job;
  const texts = textsOf(job);
  const variables = variablesOf(job, texts).map((variable) => ({
    ...variable,
    sweep: sweepOf(job, variable),
  }));
  const highBits = highBitsGuesses(job);
  const necessary = necessaryGuesses(job, texts, variables, highBits);
  const necessaryOf = (feature: Feature): Fact[] =>
    necessary
      .filter((guess) => guess.feature === feature)
      .map(({ values, certain }) => ({ kind: 'necessary', feature, values, certain }));

  const factsOf = ({ feature, sweep, set }: Swept): Fact[] => {
    if (alwaysFails(sweep)) return feature.aspect === 'address' ? [] : [{ kind: 'irrelevant', feature }];
    if (!matters(sweep)) return [];
    // The failing values are worth giving only if what is necessary does not tell why the others pass.
    const explained = sweep.passing.every((value) => {
      const varied = set(subject, value);
      return !varied || necessary.some(({ holds }) => !holds(varied));
    });
    return explained
      ? necessaryOf(feature)
      : [...necessaryOf(feature), { kind: 'fails while', feature, sweep }];
  };
  const addresses = variables.filter(({ feature }) => feature.aspect === 'address');
  const anywhere = addresses.filter(({ sweep }) => alwaysFails(sweep)).length;
  return {
    numbers: [
      ...highBits.map(
        ({ feature }): Fact => necessaryOf(feature).at(0) ?? { kind: 'needs high bits', name: feature.name },
      ),
      ...variables.filter((variable) => !addresses.includes(variable)).flatMap(factsOf),
    ],
    addresses:
      anywhere > 0 && anywhere === subject.buffers.length
        ? [{ kind: 'any alignment' }]
        : addresses.flatMap(factsOf),
  };
}
