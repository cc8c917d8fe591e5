import { distinct, spliced } from '../base/bytes.js';
import { BYTE_CLASSES, BYTES_BY_RANK, classOf, unitRank } from '../case/byte-classes.js';
import { type Case, UNTOUCHED, withBuffer } from '../case/case.js';
import type { Contract } from '../contract/contract.js';
import { inputBuffers, unitsOf } from './order.js';

const PLAIN = [0x61, 0x62, 0x63];

type Change = (unit: number) => number;

/** It changes the units from `start` to `end`. */
function changeBuffer(
  contract: Contract,
  subject: Case,
  buffer: number,
  change: Change,
  start = 0,
  end = Infinity,
): Case {
  const bytes = new Uint8Array(subject.buffers[buffer].bytes);
  const units = contract.unit === 1 ? bytes : new Int32Array(bytes.buffer, 0, bytes.length >> 2);
  const last = Math.min(end, units.length);
  if (units === bytes && last - start > 1024) {
    const changed = Uint8Array.from({ length: 256 }, (_, byte) => change(byte));
    for (let i = start; i < last; i++) bytes[i] = changed[bytes[i]];
  } else for (let i = start; i < last; i++) units[i] = change(units[i]);
  return withBuffer(subject, buffer, { bytes });
}

function changeInputs(contract: Contract, subject: Case, change: Change, start?: number, end?: number): Case {
  return inputBuffers(contract, subject).reduce(
    (result, buffer) => changeBuffer(contract, result, buffer, change, start, end),
    subject,
  );
}

/** Changes the text and the characters that are looked for in it alike, so that what matched still does. */
export function rename(contract: Contract, subject: Case, change: (unit: number) => number): Case {
  const mask = contract.unit === 1 ? 0xff : -1;
  const renamed = (value: number): bigint => BigInt((value & ~mask) | (change(value & mask) & mask));
  const calls = subject.calls.map((args, call) =>
    args.map((arg, i) =>
      contract.callee(subject, call).characters.includes(i) ? renamed(Number(arg)) : arg,
    ),
  );
  return { ...changeInputs(contract, subject, change), calls };
}

/** The case with one byte in place of another, also where a lone number stands for it, as in `isalpha`. */
export function withByte(contract: Contract, subject: Case, from: number, to: number): Case {
  if (contract.pointers.length > 0) return rename(contract, subject, (unit) => (unit === from ? to : unit));
  return {
    ...subject,
    calls: subject.calls.map((args) => args.map((arg) => (arg === BigInt(from) ? BigInt(to) : arg))),
  };
}

/** The characters that the first call looks for. */
function soughtUnits(contract: Contract, subject: Case): number[] {
  const { characters, unit } = contract.callee(subject, 0);
  return characters.map((position) => Number(subject.calls[0][position]) & (unit === 1 ? 0xff : -1));
}

export function unitsInUse(contract: Contract, subject: Case): number[] {
  const used = new Set<number>();
  for (const buffer of inputBuffers(contract, subject))
    for (const unit of distinct(unitsOf(subject.buffers[buffer].bytes, contract.unit))) used.add(unit);
  for (const unit of soughtUnits(contract, subject)) used.add(unit);
  return [...used];
}

/** Plain letters, and simpler units of the same kind: one of another kind may bring in another fault. */
function nearbyUnits(unit: number): number[] {
  let kin = [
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
    kin = [
      members[0],
      members[1],
      ...[64, 32, 16, 8, 4, 2, 1].filter((step) => step < rank).map((step) => members[rank - step]),
    ];
  }
  return [...new Set([...PLAIN, ...kin])].filter(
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
  const plain = sought.includes(PLAIN[0]) ? PLAIN[1] : PLAIN[0];
  const texts = inputs.map((buffer) => unitsOf(subject.buffers[buffer].bytes, contract.unit));
  const isPlain = (units: Uint8Array | Int32Array, start: number, end: number): boolean => {
    for (let i = start; i < end && i < units.length; i++)
      if (units[i] !== plain && units[i] !== 0) return false;
    return true;
  };
  const change: Change = (unit) => (unit !== 0 && !sought.includes(unit) ? plain : unit);
  for (let span = 2 ** Math.ceil(Math.log2(longest)); span >= 2; span /= 2) {
    for (let start = 0, tried = 0; start < longest && tried < 16; start += span) {
      if (texts.every((units) => isPlain(units, start, start + span))) continue;
      tried++;
      yield changeInputs(contract, subject, change, start, start + span);
      if (inputs.length > 1)
        for (const buffer of inputs)
          yield changeBuffer(contract, subject, buffer, change, start, start + span);
    }
  }
}

function* renamings(contract: Contract, subject: Case, from: number, to: number): Generator<Case> {
  yield rename(contract, subject, (unit) => (unit === from ? to : unit));
  if (from !== 0 && to !== 0)
    yield rename(contract, subject, (unit) => (unit === from ? to : unit === to ? from : unit));
}

/** Renames every unit to a letter at once, keeping their order. */
export function* renameInOrder(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject).sort((a, b) => a - b);
  for (const units of used.length > 26 ? [] : [used.filter((unit) => unit !== 0), used]) {
    yield rename(contract, subject, (unit) => (units.includes(unit) ? PLAIN[0] + units.indexOf(unit) : unit));
  }
}

/** Moves all the units by one amount, to where they are letters, so that their differences stay. */
export function* shiftToLetters(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject).filter((unit) => unit !== 0);
  const least = used.length > 26 ? NaN : Math.min(...used);
  if (used.every((unit) => unit - least < 26))
    yield rename(contract, subject, (unit) => unit && unit - least + PLAIN[0]);
}

/** The case in letters alone. The units of its shorter operands, such as a needle, keep a letter each where they can. */
export function inLetters(contract: Contract, subject: Case): Case {
  const shortestFirst = inputBuffers(contract, subject)
    .map((buffer) => unitsOf(subject.buffers[buffer].bytes, contract.unit))
    .sort((a, b) => a.length - b.length);
  const letters = new Map([[0, 0]]);
  for (const units of [soughtUnits(contract, subject), ...shortestFirst])
    for (const unit of units)
      if (!letters.has(unit)) letters.set(unit, PLAIN[0] + Math.min(letters.size - 1, 22 + (unit & 1)));
  return rename(contract, subject, (unit) => letters.get(unit) ?? unit);
}

/** Gives all occurrences of a unit a simpler value. */
export function* renameUnits(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject);
  for (const from of used.slice(0, 24)) {
    for (const to of nearbyUnits(from).slice(0, used.length > 8 ? 2 : undefined)) {
      yield* renamings(contract, subject, from, to);
      // Together with the unit that differs from it in one bit, as the other case of a letter does.
      for (const bit of [0x20, 0x80].filter((mask) => used.includes(from ^ mask))) {
        yield rename(contract, subject, (unit) =>
          unit === from ? to : unit === (from ^ bit) ? to ^ bit : unit,
        );
      }
    }
  }
}

/** Simplifies one unit; and moves those at one index of every operand together, which keeps their difference. */
export function* lowerUnits(contract: Contract, subject: Case): Generator<Case> {
  const inputs = inputBuffers(contract, subject);
  for (const buffer of inputs) {
    const units = unitsOf(subject.buffers[buffer].bytes, contract.unit);
    for (let at = 0, tried = 0; at < units.length && tried < (units.length > 1024 ? 8 : 96); at++) {
      if (units[at] === PLAIN[0]) continue;
      tried++;
      for (const to of nearbyUnits(units[at]).slice(0, units.length > 32 ? 2 : undefined)) {
        yield changeBuffer(contract, subject, buffer, () => to, at, at + 1);
        if (inputs.length > 1)
          yield changeInputs(contract, subject, (unit) => unit && unit - units[at] + to, at, at + 1);
      }
    }
  }
}

/** Goes straight to units of a simpler kind, so that a fault which many kinds expose has one smallest case. */
export function* renameAcrossKinds(contract: Contract, subject: Case): Generator<Case> {
  const used = unitsInUse(contract, subject).filter((unit) => unit !== 0);
  if (used.length > 4) return;
  const short = subject.buffers.every(({ bytes }) => bytes.length <= 16);
  const targets = short ? BYTES_BY_RANK : BYTE_CLASSES.map(({ members }) => members[0]);
  for (const from of used) {
    for (const to of targets.filter((unit) => unitRank(unit) < unitRank(from))) {
      yield rename(contract, subject, (unit) => (unit === from ? to : unit));
      if (used.length > 1)
        yield rename(contract, subject, (unit) =>
          unit === 0 || unit === PLAIN[0] ? unit : unit ^ from ^ to,
        );
    }
  }
}

/** A `#` that is copied into a destination looks like a byte that was never written. */
export function withoutFiller(contract: Contract, subject: Case): Case {
  return rename(contract, subject, (unit) => (unit === UNTOUCHED ? UNTOUCHED + 1 : unit));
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
    const renamed = rename(contract, aligned, (unit) => (unit === high ? letter : unit));
    for (const index of inputBuffers(contract, subject)) {
      const { bytes } = renamed.buffers[index];
      yield withBuffer(renamed, index, { bytes: spliced(bytes, bytes.length, bytes.length, [letter]) });
    }
  }
}
