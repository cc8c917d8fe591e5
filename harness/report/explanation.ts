// The lines of a report's explanation. docs/search.md tells how to read each kind.
import { count, hex } from '../base/text.js';
import type { Case } from '../case/case.js';
import { integerOf } from '../case/convert.js';
import { showValue } from '../case/literals.js';
import type { Contract } from '../contract/contract.js';
import { upTo } from '../contract/scope.js';
import type { Argument, Cycle, Fact, Feature, Sweep, Values } from '../minimize/explain/facts.js';
import { alwaysFails, cycleOf, inCycle } from '../minimize/explain/sweep.js';
import { CONDITIONS } from '../stress/stress.js';
import { conditionText } from './wording.js';

const MAX_RANGES = 6;

const showNumber = (value: number): string => showValue(integerOf(value));

const showByte = (byte: number): string =>
  byte > 0x20 && byte < 0x7f && byte !== 0x27 && byte !== 0x5c
    ? `'${String.fromCharCode(byte)}'`
    : `0x${hex(byte)}`;

const showArgument = (argument: Argument): string =>
  typeof argument === 'string' ? argument : `argument ${argument + 1}`;

function showFeature({ aspect, name }: Feature, article = 'the '): string {
  if (aspect === 'every byte') return `all of ${name}`;
  if (aspect === 'result length') return `${article}length of the result`;
  return aspect === 'length' || aspect === 'address' || aspect === 'low byte'
    ? `${article}${aspect} of ${name}`
    : name;
}

/** `items` must not be empty. */
function joined(items: readonly string[], last: 'and' | 'or' = 'or'): string {
  return [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(` ${last} `);
}

/** Ascending values, with each run of consecutive ones as a range. */
function rangesOf(values: readonly number[], show = showNumber): string[] {
  const starts = values.filter((value, i) => value - values[i - 1] !== 1);
  const ends = values.filter((value, i) => values[i + 1] - value !== 1);
  return starts.flatMap((start, i) =>
    ends[i] - start > 1 ? `${show(start)} to ${show(ends[i])}` : [...new Set([start, ends[i]])].map(show),
  );
}

/** The values, or the first of them when they are many. */
function someOf(values: readonly number[], show = showNumber): string {
  const ranges = rangesOf(values, show);
  return ranges.length <= MAX_RANGES ? joined(ranges) : `${joined(ranges.slice(0, 4))}, among others`;
}

function showCycle({ period, remainders }: Cycle): string {
  const others = upTo(period - 1).filter((remainder) => !remainders.includes(remainder));
  const named = 2 * others.length < remainders.length ? others : remainders;
  return `is ${named === others ? 'not ' : ''}${joined(rangesOf(named))} modulo ${period}`;
}

function showValues(values: Values): string {
  if (values.kind === 'not a byte') return 'is outside 0 to 255';
  if (values.kind === 'listed') return `is ${joined(rangesOf(values.values))}`;
  if (values.kind === 'cycle') return showCycle(values.cycle);
  const { kind, bound, plus } = values;
  const term = bound === 0 ? '' : ` ${bound > 0 ? '+' : '-'} ${Math.abs(bound)}`;
  return `${kind === '=' ? 'is' : kind} ${plus ? showFeature(plus) + term : showNumber(bound)}`;
}

/** Names the failing bytes, or the passing ones where that is shorter and as true. */
function failingBytes({ tried, failing, passing }: Sweep): string {
  const excepted = rangesOf(passing, showByte);
  const isShorter = excepted.length < Math.min(MAX_RANGES + 1, rangesOf(failing).length);
  return isShorter && passing.length < failing.length && failing.length + passing.length === tried.length
    ? `is not ${joined(excepted)}`
    : `is ${someOf(failing, showByte)}`;
}

function failingValues(feature: Feature, sweep: Sweep): string {
  if (feature.aspect === 'byte' || feature.aspect === 'low byte') return failingBytes(sweep);
  const { tried, failing } = sweep;
  const [least, most] = [failing[0], failing[failing.length - 1]];
  const cycle = cycleOf(feature, sweep);
  if (feature.aspect === 'address' && cycle) return showCycle(cycle);
  const hasGaps = tried.indexOf(most) - tried.indexOf(least) >= failing.length;
  if (least === most || feature.aspect === 'choice' || (hasGaps && !cycle)) return `is ${someOf(failing)}`;
  const range = tried.every((value) => value <= most || (cycle && !inCycle(cycle, value)))
    ? `>= ${showNumber(least)}`
    : `is ${showNumber(least)} ${most - least > 1 ? 'to' : 'or'} ${showNumber(most)}`;
  return cycle ? `${range} and ${showCycle(cycle)}` : range;
}

function linesOf(contract: Contract, subject: Case, fact: Fact): string | string[] {
  switch (fact.kind) {
    case 'necessary':
      return `${fact.certain ? '' : 'fails in this way '}only when ${showFeature(fact.feature)} ${showValues(fact.values)}`;
    case 'needs condition':
      return `only when ${conditionText(fact.condition, subject.conditions ?? {})}`;
    case 'repeated pattern':
      return CONDITIONS[fact.condition].describe?.(contract, subject) ?? [];
    case 'fails while':
      return `this case fails while ${showFeature(fact.feature)} ${failingValues(fact.feature, fact.sweep)}`;
    case 'same byte': {
      const names = fact.features.map((feature) => showFeature(feature));
      const which = alwaysFails(fact.sweep) ? '' : `, which ${failingBytes(fact.sweep)}`;
      return `this case fails while ${joined(names, 'and')} hold the same byte${which}`;
    }
    case 'irrelevant':
      return `fails for any ${showFeature(fact.feature, '')}`;
    case 'any value':
      return `fails for any value of ${showArgument(fact.argument)}`;
    case 'any bytes':
      return `fails for any bytes in ${fact.name}`;
    case 'any alignment':
      return 'fails for any alignment';
    case 'passes with':
      return `this case passes if ${showArgument(fact.argument)} is ${joined(fact.values.slice(0, 4).map((value) => showValue(value)))}`;
    case 'needs members':
      return `this case depends on ${joined(fact.names, 'and')}`;
    case 'needs some bytes':
      return `this case depends on the bytes of ${fact.name}`;
    case 'needs every byte':
      return `this case passes if any one byte of ${fact.name} changes`;
    case 'needs high bits':
      return `this case passes if ${fact.name} is cut to its low byte`;
    case 'needs end of memory':
      return `this case fails while ${fact.name} ends on the last byte of memory: look for an access past its end`;
    case 'needs every call':
      return `this case needs its ${count(subject.calls.length, 'call')}`;
    case 'branch':
      return `only failing cases reach ${fact.place}`;
  }
}

export function explanationLines(contract: Contract, subject: Case, facts: readonly Fact[]): string[] {
  return facts.flatMap((fact) => linesOf(contract, subject, fact));
}
