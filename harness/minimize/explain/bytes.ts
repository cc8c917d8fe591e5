// What a failure needs of the bytes of the texts, and of the characters among the arguments.
import { Rng } from '../../base/rng.js';
import { type Case, UNTOUCHED, withArg, withBuffer } from '../../case/case.js';
import { upTo } from '../../contract/scope.js';
import { changeUnits } from '../../generate/edits.js';
import type { Fact, Feature, Sweep } from './facts.js';
import { alwaysFails, type Explaining, matters, sweepOf, type Swept } from './sweep.js';
import { lengthOf, type Text, textsOf } from './texts.js';

/** The bytes of a longer text are not tried one by one. */
const MAX_SWEPT = 8;
const REFILLS = 48;
/** More facts than this about one text would not help a reader. */
const MAX_FACTS = 3;

/** A character argument, one byte of a text, or all of a long text that repeats one byte. */
interface Byte {
  readonly feature: Feature;
  readonly text?: Text;
  readonly value: number;
  /** 1 inside a string, where a NUL would change the length. */
  readonly least: number;
  set(subject: Case, value: number): Case;
}

function charactersOf({ contract: { characters, params }, subject }: Explaining): Byte[] {
  return (subject.calls.length === 1 ? characters : []).map((position) => {
    const whole = Number(subject.calls[0][position]);
    return {
      feature: { aspect: whole >>> 8 === 0 ? 'byte' : 'low byte', name: params[position].name },
      value: whole & 0xff,
      least: 0,
      set: (other, value) => withArg(other, 0, position, BigInt((whole & ~0xff) | value)),
    };
  });
}

function bytesOf({ contract, subject }: Explaining, text: Text): Byte[] {
  const { buffer, name, indexes, terminated } = text;
  const { bytes } = subject.buffers[buffer];
  const byte = (feature: Feature, start: number, end: number, inString: boolean): Byte => ({
    feature,
    text,
    value: bytes[start],
    least: Number(terminated && inString),
    set: (other, value) => changeUnits(contract, other, [buffer], () => value, start, end),
  });
  const length = lengthOf(contract, subject, text);
  if (indexes.length <= MAX_SWEPT)
    return indexes.map((at) => byte({ aspect: 'byte', name: `${name}[${at}]` }, at, at + 1, at < length));
  const repeats = indexes.every((at) => bytes[at] === bytes[0]);
  return repeats ? [byte({ aspect: 'every byte', name }, 0, indexes.length, true)] : [];
}

/** Gives each value in turn to all these bytes at once. */
function sweepTogether(job: Explaining, bytes: readonly Byte[]): Sweep {
  const { tried, failing, passing } = sweepOf(job, {
    values: upTo(255, Math.max(...bytes.map(({ least }) => least))),
    set: (subject, value) => bytes.reduce((result, { set }) => set(result, value), subject),
  });
  // A destination already holds this byte, so a failure to write it does not show.
  const hidden =
    job.contract.params.some(({ writes }) => writes) &&
    passing.includes(UNTOUCHED) &&
    [UNTOUCHED - 1, UNTOUCHED + 1].every((value) => failing.includes(value));
  return {
    tried,
    failing: tried.filter((value) => failing.includes(value) || (hidden && value === UNTOUCHED)),
    passing: passing.filter((value) => !hidden || value !== UNTOUCHED),
  };
}

/** Fills the whole text anew in each round: with one byte, or at random. */
function sweepRefills(job: Explaining, { buffer, indexes, terminated }: Text): Sweep {
  const rng = new Rng(1);
  const draw = (): number => {
    const byte = rng.between(1, 254);
    return byte < UNTOUCHED ? byte : byte + 1;
  };
  const set = (subject: Case, round: number): Case => {
    const bytes = new Uint8Array(subject.buffers[buffer].bytes);
    const only = round === 0 && !terminated ? 0 : round % 2 === 0 ? draw() : undefined;
    for (const at of indexes) bytes[at] = only ?? draw();
    return withBuffer(subject, buffer, { bytes });
  };
  return sweepOf(job, { values: indexes.length > 0 ? upTo(REFILLS - 1) : [], set });
}

function failingValues({ feature, sweep }: Swept<Byte>): Fact[] {
  return matters(sweep) ? [{ kind: 'fails while', feature, sweep }] : [];
}

/** `bytes` are those of the text, if it is short. */
function explainText(job: Explaining, text: Text, bytes: readonly Swept<Byte>[]): Fact[] {
  const { name } = text;
  const refills = sweepRefills(job, text);
  if (alwaysFails(refills) && bytes.every(({ sweep }) => alwaysFails(sweep)))
    return [{ kind: 'any bytes', name }];
  if (bytes.length > 1 && bytes.every(({ sweep }) => sweep.passing.length === sweep.tried.length - 1))
    return [{ kind: 'needs every byte', name }];
  const facts = bytes.flatMap(failingValues);
  if (facts.length > 0 && facts.length <= MAX_FACTS) return facts;
  return facts.length > 0 || refills.passing.length > 0 ? [{ kind: 'needs some bytes', name }] : [];
}

export function explainBytes(job: Explaining): Fact[] {
  // Wide units have too many values to try.
  if (job.contract.unit > 1) return [];
  const texts = textsOf(job);
  const all = [...charactersOf(job), ...texts.flatMap((text) => bytesOf(job, text))];
  const long = all.filter(({ feature }) => feature.aspect === 'every byte');
  const single = all
    .filter((byte) => !long.includes(byte))
    .map((byte) => ({ ...byte, sweep: sweepTogether(job, [byte]) }));

  // Bytes must be equal if they cannot change alone but can together. Two failing values allow for a letter's cases.
  const fixed = single.filter(({ sweep }) => matters(sweep) && sweep.failing.length <= 2);
  const groups = [...new Set(fixed.map(({ value }) => value))]
    .map((value) => [...fixed, ...long].filter((byte) => byte.value === value))
    .filter((bytes) => bytes.length > 1)
    .map((bytes) => ({ bytes, sweep: sweepTogether(job, bytes) }))
    .filter(({ sweep }) => sweep.failing.length > 2);
  const grouped = groups.flatMap(({ bytes }) => bytes);
  const restOf = (text?: Text): Swept<Byte>[] =>
    single.filter((byte) => byte.text === text && !grouped.includes(byte));

  return [
    ...restOf().flatMap((byte): Fact[] =>
      alwaysFails(byte.sweep) ? [{ kind: 'irrelevant', feature: byte.feature }] : failingValues(byte),
    ),
    ...groups.map(({ bytes, sweep }): Fact => ({
      kind: 'same byte',
      features: bytes.map(({ feature }) => feature),
      sweep,
    })),
    ...texts.flatMap((text) =>
      grouped.some((byte) => byte.text === text)
        ? restOf(text).flatMap(failingValues)
        : explainText(job, text, restOf(text)),
    ),
  ];
}
