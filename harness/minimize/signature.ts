import { type Case, UNTOUCHED } from '../case/case.js';
import type { Divergence } from '../compare/divergence.js';
import type { Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import { Role } from '../contract/params.js';
import { classOf, inputBuffers, sharesBuffer, unitsOf } from './order.js';
import { isCutShort } from './shape.js';

const MAGNITUDES = [2 ** 31 - 1, 65535, 4095, 255, 16];

function magnitude(value: number): string | undefined {
  const floor = MAGNITUDES.find((least) => value >= least);
  return floor === MAGNITUDES[0] ? 'huge' : floor === undefined ? undefined : `${floor}+`;
}

function unitTrait(unit: number): string {
  return unit >>> 8 === 0 ? classOf(unit).name : unit < 0 ? 'negative unit' : 'wide unit';
}

function textTraits(contract: Contract, subject: Case, traits: Set<string | undefined>): void {
  const raw = contract.inputs.some(({ role }) => role === Role.Bytes);
  let longest = -1;
  for (const buffer of inputBuffers(contract, subject)) {
    const units = unitsOf(subject.buffers[buffer].bytes, contract.unit);
    // Room to write into, and the terminator before it, are not text.
    let end = units.length;
    while (end > 0 && units[end - 1] === (contract.unit === 1 ? UNTOUCHED : UNTOUCHED * 0x01010101)) end--;
    if (!raw && units[end - 1] === 0) end--;
    for (let i = 0; i < end; i++) if (units[i] !== units[i - 1]) traits.add(unitTrait(units[i]));
    longest = Math.max(longest, end);
  }
  traits.add(longest === 0 ? 'empty' : magnitude(longest) && `length ${magnitude(longest)}`);
}

function scalarTraits(contract: Contract, subject: Case, traits: Set<string | undefined>): void {
  for (const { name, role, position, simplest } of contract.params) {
    const arg = subject.calls[subject.calls.length - 1][position];
    if (typeof arg !== 'bigint') continue;
    const value = Number(arg);
    if (role === Role.Character && contract.unit === 1) {
      traits.add(unitTrait(value & 0xff)).add(value >>> 8 === 0 ? undefined : `${name} outside a byte`);
    } else if (role === Role.Character) traits.add(unitTrait(value));
    else if (value < 0) traits.add(`${name} negative`);
    else if (contract.pointers.length === 0 && value <= 0xff) traits.add(unitTrait(value));
    else
      traits.add(value === simplest ? `${name} ${value}` : magnitude(value) && `${name} ${magnitude(value)}`);
  }
}

/** What is remarkable about a case. Of a minimized case, that is what its failure needs. */
export function traitsOf(contract: Contract, subject: Case): string[] {
  const traits = new Set<string | undefined>(contract.rules.traits?.(subject));
  if (!contract.rules.traits) {
    textTraits(contract, subject, traits);
    scalarTraits(contract, subject, traits);
    traits.delete('letter');
    // How short a pattern gets is partly luck. Only the length of plain text is the fault's own.
    const isPatterned = inputBuffers(contract, subject).some(
      (buffer) =>
        new Set(subject.buffers[buffer].bytes.subarray(0, 256)).size >
        1 + Number(!contract.inputs.some(({ role }) => role === Role.Bytes)),
    );
    for (const trait of isPatterned ? traits : []) if (trait?.endsWith(' 16+')) traits.delete(trait);
  }
  if (subject.calls.length > 1) traits.add('several calls');
  if (subject.buffers.some(({ atEnd }) => atEnd)) traits.add('end of memory');
  if (subject.buffers.some(({ align }) => align !== 0)) traits.add('unaligned');
  if (sharesBuffer(subject)) traits.add('shared buffer');
  return [...traits].filter((trait) => trait !== undefined).sort();
}

/** What stays the same while a case is minimized. */
export function failureKey(contract: Contract, verdict: Verdict, { kind, symptom }: Divergence): string {
  const { rules } = contract;
  const inResult =
    kind === 'return' || (kind === 'memory' && symptom !== 'stray write') || symptom === 'contents';
  // One slip in a sequence puts all that follows out of step, in any number of ways.
  if (rules.sequence && (inResult || kind === 'pointer')) return 'sequence';
  if (rules.oneResult && inResult) return isCutShort(contract, verdict) ? 'truncation' : 'result';
  return `${kind} (${symptom})`;
}

/** The name of a fault: the same for its minimized cases whatever the seed, and different for another fault's. */
export function signatureOf(name: string, failure: string, traits: readonly string[]): string {
  return `${name}: ${failure}${traits.length > 0 ? `: ${traits.join(', ')}` : ''}`;
}
