// The search for a failing case that contradicts a condition: a seeded walk that changes several things at once.
import { Rng } from '../../base/rng.js';
import { type Case, totalBytes, withArg, withBuffer } from '../../case/case.js';
import type { Contract } from '../../contract/contract.js';
import type { Quantity } from './quantities.js';
import type { FailureTest } from './sweep.js';
import { alphabetOf, lengthOf, type Text, withUnits } from './texts.js';

const MAX_STEPS = 3000;
const MIN_STEPS = 200;
const BYTE_BUDGET = 1 << 24;
const POOL = 32;

export interface Variation {
  readonly subject: Case;
  readonly fails: boolean | undefined;
}

/** What can be changed in a case. */
export interface Space {
  readonly contract: Contract;
  readonly texts: readonly Text[];
  readonly quantities: readonly Quantity[];
}

interface Walk extends Space {
  readonly rng: Rng;
  readonly units: readonly number[];
}

type Move = (subject: Case, walk: Walk) => Case;

function shifted(subject: Case, quantities: readonly Quantity[], step: number): Case {
  return quantities.reduce(
    (result, quantity) => quantity.with(result, quantity.of(result) + step) ?? result,
    subject,
  );
}

const amountsOf = ({ quantities }: Space): Quantity[] => quantities.filter(({ kind }) => kind === 'amount');

const setOne: Move = (subject, { rng, quantities }) => {
  if (quantities.length === 0) return subject;
  const quantity = rng.pick(quantities);
  return quantity.with(subject, rng.pick(quantity.values)) ?? subject;
};

const shiftSome: Move = (subject, { rng, quantities }) =>
  shifted(
    subject,
    quantities.filter(() => rng.oneIn(2)),
    rng.pick([-2, -1, -1, 1, 1, 2, 3, 8, 70]),
  );

/** Into some of the texts, and mostly with the counts grown to take it in. */
const insertUnit: Move = (subject, walk) => {
  const { contract, rng, texts, units } = walk;
  const unit = rng.pick(units);
  const where = rng.pick([0, 0, 0.5, 1]);
  const longer = texts
    .filter((text) => (unit !== 0 || text.kind !== 'string') && !rng.oneIn(3))
    .reduce((result, text) => {
      const at = Math.floor(where * lengthOf(contract, result, text));
      return withUnits(contract, result, text, [at, at], [unit]);
    }, subject);
  const counts = amountsOf(walk).filter((amount) => amount.of(longer) === amount.of(subject) && rng.oneIn(2));
  return shifted(longer, counts, 1);
};

const replaceUnit: Move = (subject, { contract, rng, texts, units }) => {
  const filled = texts.filter((text) => lengthOf(contract, subject, text) > 0);
  if (filled.length === 0) return subject;
  const text = rng.pick(filled);
  const at = rng.below(lengthOf(contract, subject, text));
  return withUnits(contract, subject, text, [at, at + 1], [rng.pick(units)]);
};

const swapTexts: Move = (subject, { texts: [a, b] }) => {
  if (!b || a.written || b.written || !a.measure !== !b.measure) return subject;
  const half = withBuffer(subject, a.buffer, { bytes: subject.buffers[b.buffer].bytes });
  return withBuffer(half, b.buffer, { bytes: subject.buffers[a.buffer].bytes });
};

const setCharacter: Move = (subject, { contract: { characters }, rng, units }) =>
  characters.reduce(
    (result, position) =>
      withArg(result, 0, position, BigInt((rng.pick(units) + rng.pick([0, 0, 0, 256, -256])) | 0)),
    subject,
  );

const MOVES = [
  setOne,
  setOne,
  shiftSome,
  shiftSome,
  insertUnit,
  insertUnit,
  replaceUnit,
  swapTexts,
  setCharacter,
];

/** Each is a few moves from the case itself, or from one that failed since. */
export function* challenges(space: Space, subject: Case, stillFails: FailureTest): Generator<Variation> {
  const rng = new Rng(1);
  const own = alphabetOf(space.contract, subject, space.texts);
  const walk = { ...space, rng, units: [...own, 0, 0x61, 0x62, 0x41, 0x80, 0xff] };
  const steps = Math.min(MAX_STEPS, Math.max(MIN_STEPS, BYTE_BUDGET / totalBytes(subject)));
  const pool = new Array<Case>(POOL).fill(subject);
  for (let step = 0; step < steps; step++) {
    const start = rng.oneIn(2) ? subject : rng.pick(pool);
    let varied = start;
    for (let moves = rng.between(1, 3); moves > 0; moves--) varied = rng.pick(MOVES)(varied, walk);
    if (varied === start) continue;
    const fails = stillFails(varied);
    if (fails) pool[rng.below(POOL)] = varied;
    yield { subject: varied, fails };
  }
}
