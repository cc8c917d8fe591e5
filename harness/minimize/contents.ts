// The shrink passes that make the units of a case's inputs plainer, and other cases with the same lengths.
import { distinct } from '../base/bytes.js';
import { BYTE_CLASSES, BYTES_BY_RANK, classOf, unitRank } from '../case/byte-classes.js';
import { type Case, UNTOUCHED } from '../case/case.js';
import type { Contract } from '../contract/contract.js';
import {
  changeCharacters,
  changeIntegers,
  changeUnits,
  LETTER,
  replaceBytes,
  togetherAndAlone,
} from '../generate/edits.js';
import { inputBuffers, unitsOf } from './order.js';

/** The units of each input. */
function textsOf(contract: Contract, subject: Case): (Uint8Array | Int32Array)[] {
  return inputBuffers(contract, subject).map((buffer) =>
    unitsOf(subject.buffers[buffer].bytes, contract.unit),
  );
}

/** Changes the text and the characters that are looked for in it alike, so that what matched still does. */
function rename(contract: Contract, subject: Case, change: (unit: number) => number): Case {
  const mask = contract.unit === 1 ? 0xff : -1;
  const renamed = changeUnits(contract, subject, inputBuffers(contract, subject), change);
  return changeCharacters(contract, renamed, (value) => (value & ~mask) | (change(value & mask) & mask));
}

function renameOne(contract: Contract, subject: Case, from: number, to: number): Case {
  return rename(contract, subject, (unit) => (unit === from ? to : unit));
}

/** The case with one byte in place of another, also where a lone number stands for it, as in `isalpha`. */
export function withByte(contract: Contract, subject: Case, from: number, to: number): Case {
  if (contract.pointers.length > 0) return renameOne(contract, subject, from, to);
  return changeIntegers(contract, subject, (value) => (value === BigInt(from) ? BigInt(to) : value));
}

/** The characters that the first call looks for. */
function soughtUnits(contract: Contract, subject: Case): number[] {
  const { characters, unit } = contract.callee(subject, 0);
  return characters.map((position) => Number(subject.calls[0][position]) & (unit === 1 ? 0xff : -1));
}

export function unitsInUse(contract: Contract, subject: Case): number[] {
  return [...new Set([...textsOf(contract, subject).flatMap(distinct), ...soughtUnits(contract, subject)])];
}

/** The first three letters, and simpler units of the same class. A unit of another class may bring in another fault. */
function nearbyUnits(unit: number): number[] {
  let similar = [
    0x100,
    0x10000,
    0x1000000,
    -(2 ** 31),
    unit & ~0xff,
    unit & ~0xff00,
    unit & ~0xff0000,
    unit & 0xffffff,
    unit >> 1,
  ];
  if (unit >>> 8 === 0) {
    const { members } = classOf(unit);
    const rank = members.indexOf(unit);
    similar = [
      members[0],
      members[1],
      ...[64, 32, 16, 8, 4, 2, 1].filter((step) => step < rank).map((step) => members[rank - step]),
    ];
  }
  return [...new Set([LETTER, LETTER + 1, LETTER + 2, ...similar])].filter(
    (other) => other !== undefined && unitRank(other) < unitRank(unit),
  );
}

/** Writes a plain letter over ever smaller stretches, so that long operands become plain in few steps. */
export function* flatten(contract: Contract, subject: Case): Generator<Case> {
  const inputs = inputBuffers(contract, subject);
  const longest = Math.max(
    0,
    ...inputs.map((buffer) => subject.buffers[buffer].bytes.length / contract.unit),
  );
  if (longest < 8) return;
  const sought = soughtUnits(contract, subject);
  const plain = sought.includes(LETTER) ? LETTER + 1 : LETTER;
  const texts = textsOf(contract, subject);
  const isPlain = (units: Uint8Array | Int32Array, start: number, end: number): boolean => {
    for (let i = start; i < end && i < units.length; i++)
      if (units[i] !== plain && units[i] !== 0) return false;
    return true;
  };
  const change = (unit: number): number => (unit !== 0 && !sought.includes(unit) ? plain : unit);
  for (let span = 2 ** Math.ceil(Math.log2(longest)); span >= 2; span /= 2) {
    for (let start = 0, tried = 0; start < longest && tried < 16; start += span) {
      if (texts.every((units) => isPlain(units, start, start + span))) continue;
      tried++;
      for (const group of togetherAndAlone(inputs))
        yield changeUnits(contract, subject, group, change, start, start + span);
    }
  }
}

/** Renames every unit to a letter at once, keeping their order. */
export function* renameInOrder(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject).sort((a, b) => a - b);
  for (const units of used.length > 26 ? [] : [used.filter((unit) => unit !== 0), used]) {
    yield rename(contract, subject, (unit) => (units.includes(unit) ? LETTER + units.indexOf(unit) : unit));
  }
}

/** Moves all the units by one amount, to where they are letters, so that their differences stay. */
export function* shiftToLetters(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject).filter((unit) => unit !== 0);
  const least = used.length > 26 ? NaN : Math.min(...used);
  if (used.every((unit) => unit - least < 26))
    yield rename(contract, subject, (unit) => unit && unit - least + LETTER);
}

/** The case in letters alone. The units of its shorter operands, such as a needle, keep a letter each where they can. */
export function inLetters(contract: Contract, subject: Case): Case {
  const shortestFirst = textsOf(contract, subject).sort((a, b) => a.length - b.length);
  const letters = new Map([[0, 0]]);
  for (const units of [soughtUnits(contract, subject), ...shortestFirst])
    for (const unit of units)
      if (!letters.has(unit)) letters.set(unit, LETTER + Math.min(letters.size - 1, 22 + (unit & 1)));
  return rename(contract, subject, (unit) => letters.get(unit) ?? unit);
}

/** Gives all occurrences of a unit a simpler value. */
export function* renameUnits(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject);
  for (const from of used.slice(0, 24)) {
    for (const to of nearbyUnits(from).slice(0, used.length > 8 ? 2 : undefined)) {
      yield renameOne(contract, subject, from, to);
      if (from !== 0 && to !== 0)
        yield rename(contract, subject, (unit) => (unit === from ? to : unit === to ? from : unit));
      // A unit that differs from it in one bit, as the other case of a letter does, may have to change with it.
      for (const bit of [0x20, 0x80].filter((mask) => used.includes(from ^ mask))) {
        yield rename(contract, subject, (unit) =>
          unit === from ? to : unit === (from ^ bit) ? to ^ bit : unit,
        );
      }
    }
  }
}

/** Simplifies one unit, alone or together with those at its index in the other inputs, which keeps their difference. */
export function* lowerUnits(contract: Contract, subject: Case): Generator<Case> {
  const inputs = inputBuffers(contract, subject);
  for (const buffer of inputs) {
    const units = unitsOf(subject.buffers[buffer].bytes, contract.unit);
    for (let at = 0, tried = 0; at < units.length && tried < (units.length > 1024 ? 8 : 96); at++) {
      if (units[at] === LETTER) continue;
      tried++;
      for (const to of nearbyUnits(units[at]).slice(0, units.length > 32 ? 2 : undefined)) {
        yield changeUnits(contract, subject, [buffer], () => to, at, at + 1);
        if (inputs.length > 1)
          yield changeUnits(contract, subject, inputs, (unit) => unit && unit - units[at] + to, at, at + 1);
      }
    }
  }
}

/** Goes straight to units of a simpler class, so that a fault which many classes expose has one smallest case. */
export function* renameAcrossKinds(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject).filter((unit) => unit !== 0);
  if (used.length > 4) return;
  const short = subject.buffers.every(({ bytes }) => bytes.length <= 16);
  const targets = short ? BYTES_BY_RANK : BYTE_CLASSES.map(({ members }) => members[0]);
  for (const from of used) {
    for (const to of targets.filter((unit) => unitRank(unit) < unitRank(from))) {
      yield renameOne(contract, subject, from, to);
      if (used.length > 1)
        yield rename(contract, subject, (unit) => (unit === 0 || unit === LETTER ? unit : unit ^ from ^ to));
    }
  }
}

/** The case without `#`, which looks like a byte that was never written once it is copied into a destination. */
export function withoutFiller(contract: Contract, subject: Case): Case {
  return renameOne(contract, subject, UNTOUCHED, UNTOUCHED + 1);
}

/**
 * A port that reads too far can fail because a byte happens to match the gap after a buffer. These cases have
 * that byte inside the buffer, as a letter, where a reader can see it.
 */
export function* spelledOut(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject);
  const letter = BYTES_BY_RANK.find((unit) => !used.includes(unit)) ?? 0;
  const aligned = { ...subject, buffers: subject.buffers.map((buffer) => ({ ...buffer, align: 0 })) };
  for (const high of contract.unit === 1 && used.length <= 4 ? used.filter((unit) => unit > 0x7f) : []) {
    const renamed = renameOne(contract, aligned, high, letter);
    for (const buffer of inputBuffers(contract, subject))
      yield replaceBytes(renamed, buffer, Infinity, Infinity, [letter]);
  }
}
