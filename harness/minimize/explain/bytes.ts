import { Rng } from '../../base/rng.js';
import { type Case, UNTOUCHED, withArg, withBuffer } from '../../case/case.js';
import type { Contract } from '../../contract/contract.js';
import { upTo } from '../../contract/scope.js';
import { alwaysFails, matters, outcomesOf, type Sweep, sweepOf, type FailureTest } from './sweep.js';
import { indexesOf, lengthOf, type Text, textsOf } from './texts.js';
import { failsWhile, isBrief, listed, rangesOf, showByte, someOf } from './wording.js';

/** A longer text is only refilled as a whole. */
const MAX_SWEPT = 8;
const REFILLS = 48;
/** More than this about one text is noise. */
const MAX_LINES = 3;

/** One byte of a case: in a text, or a character argument. */
interface Place {
  readonly name: string;
  readonly text?: Text;
  readonly own: number;
  /** 1 inside a string, where a NUL would change the length. */
  readonly least: number;
  with(subject: Case, byte: number): Case;
}

type Swept = Place & Sweep;

function characterPlaces({ characters, params }: Contract, subject: Case): Place[] {
  return (subject.calls.length === 1 ? characters : []).map((position) => {
    const value = Number(subject.calls[0][position]);
    const { name } = params[position];
    return {
      name: value >>> 8 === 0 ? name : `the low byte of ${name}`,
      own: value & 0xff,
      least: 0,
      with: (other, byte) => withArg(other, 0, position, BigInt((value & ~0xff) | byte)),
    };
  });
}

function textPlaces(contract: Contract, subject: Case, text: Text): Place[] {
  const { buffer, name, kind } = text;
  const indexes = indexesOf(contract, subject, text);
  return (indexes.length > MAX_SWEPT ? [] : indexes).map((at) => ({
    name: `${name}[${at}]`,
    text,
    own: subject.buffers[buffer].bytes[at],
    least: Number(kind === 'string' && at < lengthOf(contract, subject, text)),
    with: (other, byte) => withBuffer(other, buffer, { bytes: other.buffers[buffer].bytes.with(at, byte) }),
  }));
}

/** A text that is too long to sweep, as one place if it is all one byte. */
function runPlace(contract: Contract, subject: Case, text: Text): Place[] {
  const indexes = indexesOf(contract, subject, text);
  const { bytes } = subject.buffers[text.buffer];
  const own = bytes[indexes[0]];
  if (indexes.length <= MAX_SWEPT || indexes.some((at) => bytes[at] !== own)) return [];
  const filled = (other: Case, byte: number): Case =>
    withBuffer(other, text.buffer, { bytes: bytes.slice().fill(byte, 0, indexes.length) });
  return [{ name: `all of ${text.name}`, text, own, least: Number(text.kind === 'string'), with: filled }];
}

/** Gives all the places each byte in turn. */
function sweepPlaces(
  contract: Contract,
  subject: Case,
  places: readonly Place[],
  stillFails: FailureTest,
): Sweep {
  const outcomes = outcomesOf(upTo(255, Math.max(...places.map(({ least }) => least))), (byte) =>
    stillFails(places.reduce((result, place) => place.with(result, byte), subject)),
  );
  // A destination already holds this byte, so a failure to write it does not show.
  const hidden = contract.params.some(({ writes }) => writes) && outcomes.get(UNTOUCHED) === false;
  if (hidden && outcomes.get(UNTOUCHED - 1) && outcomes.get(UNTOUCHED + 1)) outcomes.set(UNTOUCHED, true);
  return sweepOf(outcomes);
}

/** Fills the whole text anew in each round: with one byte, or at random. */
function sweepRefills(contract: Contract, subject: Case, text: Text, stillFails: FailureTest): Sweep {
  const rng = new Rng(1);
  const indexes = indexesOf(contract, subject, text);
  const draw = (): number => {
    const byte = rng.between(1, 254);
    return byte < UNTOUCHED ? byte : byte + 1;
  };
  const outcomes = outcomesOf(upTo(indexes.length > 0 ? REFILLS - 1 : -1), (round) => {
    const bytes = new Uint8Array(subject.buffers[text.buffer].bytes);
    const only = round === 0 && text.kind !== 'string' ? 0 : round % 2 === 0 ? draw() : undefined;
    for (const at of indexes) bytes[at] = only ?? draw();
    return stillFails(withBuffer(subject, text.buffer, { bytes }));
  });
  return sweepOf(outcomes);
}

/** The failing bytes, or where that is shorter and as true, the passing ones. */
function failingBytes({ tried, failing, passing }: Sweep): string {
  const excepted = rangesOf(passing, showByte);
  const complete = failing.length + passing.length === tried.length;
  return complete &&
    isBrief(excepted) &&
    excepted.length < rangesOf(failing).length &&
    passing.length < failing.length
    ? `not ${listed(excepted, 'or')}`
    : someOf(failing, showByte);
}

const isPinned = ({ tried, passing }: Sweep): boolean => passing.length === tried.length - 1;

interface Tie {
  readonly places: readonly Place[];
  readonly together: Sweep;
}

/** The places that hold one byte, which they cannot leave alone but can together. Two bytes allow for a letter's cases. */
function tiesOf(
  contract: Contract,
  subject: Case,
  swept: readonly Swept[],
  runs: readonly Place[],
  stillFails: FailureTest,
): Tie[] {
  const narrow = swept.filter((place) => matters(place) && place.failing.length <= 2);
  return [...new Set(narrow.map(({ own }) => own))].flatMap((byte) => {
    const places = [...narrow, ...runs].filter(({ own }) => own === byte);
    const together = places.length > 1 ? sweepPlaces(contract, subject, places, stillFails) : undefined;
    return together && together.failing.length > 2 ? { places, together } : [];
  });
}

function tieLine({ places, together }: Tie): string {
  const names = places.map(({ name }) => name);
  const which = alwaysFails(together) ? '' : `, which is ${failingBytes(together)}`;
  return failsWhile(`${listed(names, 'and')} hold the same byte${which}`);
}

const placeLine = (place: Swept): string => failsWhile(`${place.name} is ${failingBytes(place)}`);

function characterLines(place: Swept): string[] {
  if (alwaysFails(place)) return [`fails for any ${place.name.replace(/^the /, '')}`];
  return matters(place) ? [placeLine(place)] : [];
}

/** `places` are those of the text, if it is short. */
function textLines({ name }: Text, places: readonly Swept[], refills: Sweep): string[] {
  if (alwaysFails(refills) && places.every(alwaysFails)) return [`fails for any bytes in ${name}`];
  if (places.length > 1 && places.every(isPinned))
    return [`this case passes if any one byte of ${name} changes`];
  const lines = places.filter(matters).map(placeLine);
  if (lines.length > 0 && lines.length <= MAX_LINES) return lines;
  return lines.length > 0 || refills.passing.length > 0 ? [`this case depends on the bytes of ${name}`] : [];
}

/** What the bytes of the texts and the character arguments must be. Wide ones are too many to try. */
export function explainBytes(contract: Contract, subject: Case, stillFails: FailureTest): string[] {
  if (contract.unit > 1) return [];
  const texts = textsOf(contract, subject);
  const places = [
    ...characterPlaces(contract, subject),
    ...texts.flatMap((text) => textPlaces(contract, subject, text)),
  ].map((place) => ({ ...place, ...sweepPlaces(contract, subject, [place], stillFails) }));
  const runs = texts.flatMap((text) => runPlace(contract, subject, text));
  const ties = tiesOf(contract, subject, places, runs, stillFails);
  const tied = ties.flatMap((tie) => tie.places);
  const loose = (text: Text | undefined): Swept[] =>
    places.filter((place) => place.text === text && !tied.includes(place));

  return [
    ...loose(undefined).flatMap(characterLines),
    ...ties.map(tieLine),
    ...texts.flatMap((text) =>
      tied.some((place) => place.text === text)
        ? loose(text).filter(matters).map(placeLine)
        : textLines(text, loose(text), sweepRefills(contract, subject, text, stillFails)),
    ),
  ];
}
