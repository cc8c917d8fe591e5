import { bufferIndex, type Case, isPointer, totalBytes, UNTOUCHED } from '../../case/case.js';
import { loadCase, storeCase } from '../../case/convert.js';
import { whyUndefined } from '../../contract/check.js';
import type { Contract } from '../../contract/contract.js';
import { fit, roomFor } from '../../contract/fit.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { place } from '../../contract/ingredients/placement.js';
import { drawCount, drawHugeCount } from '../../contract/ingredients/scalars.js';
import { removeUnits, repeatUnits, setNumber, writeUnit } from '../edits.js';
import { writeRandomCase } from '../random-case.js';
import { type Comparison, type Hint, hintsOf, Novelty, type Token, tokensAmong } from './feedback.js';
import { type Guiding, withHint, withToken } from './hints.js';

/** In bytes. A longer case would slow down every case that is made from it. */
export const LONGEST_KEPT = 8192;
/** Stricter limits hold for a case that only ran known code a new number of times. */
const LONGEST_FOR_COUNT = 256;
const MAX_KEPT = 2000;
/** A changed width can ask for megabytes, and long text tells the port of a grammar nothing new. */
const LARGEST_WITH_GRAMMAR = 4096;

/** A case that reached something new. */
interface Parent {
  readonly subject: Case;
  readonly guiding: Guiding;
  readonly hints: readonly Hint[];
  /** For how many more cases it is preferred to the parents that have had their turn. */
  triesLeft: number;
  /** Half of the tries take the hints in order. */
  nextHint: number;
}

/** Finds the calls' numbers, and the buffers that they read. One that is read often is listed, and so edited, often. */
function guidingOf(contract: Contract, { rng, palette, maxLen }: Draw, subject: Case): Guiding {
  const read: number[] = [];
  const numbers: Guiding['numbers'][number][] = [];
  for (const [call, args] of subject.calls.entries()) {
    for (const [position, arg] of args.entries()) {
      const param = contract.callee(subject, call).params.at(position);
      const buffer = bufferIndex(subject, arg);
      if (typeof arg === 'bigint' || typeof arg === 'number')
        numbers.push({ call, position, value: Number(arg) });
      else if (param ? !(param.isOutput || param.fresh) : subject.buffers[buffer]?.bytes[0] !== UNTOUCHED)
        read.push(buffer);
      // A call also reads through a slot that it is given, or that is a field of a struct that it is given.
      for (const { name, struct, value } of subject.slots)
        if (isPointer(arg) && arg.name === (struct?.name ?? name)) read.push(bufferIndex(subject, value));
    }
  }
  const drawUnit = (): number => (rng.oneIn(12) ? 0 : palette.anyByte());
  const room = Math.min(
    roomFor(maxLen, contract.unit),
    contract.structured ? LARGEST_WITH_GRAMMAR : Infinity,
  );
  return { contract, rng, maxLen, room, drawUnit, numbers, inputs: read.filter((buffer) => buffer >= 0) };
}

/** Writes the seeds first, and then a mix of fresh random cases and changes to the cases that were kept. */
export class GuidedCases {
  private readonly parents: Parent[] = [];
  /** The parents with tries left: those that reached new code, and those that only ran it a new number of times. */
  private readonly waiting: [Parent[], Parent[]] = [[], []];
  private readonly tokens: readonly Token[];
  private seeded = 0;

  constructor(
    private readonly contract: Contract,
    private readonly draw: Draw,
    private readonly seeds: readonly Case[],
    private readonly literals: ReadonlySet<Token>,
  ) {
    this.tokens = [
      ...tokensAmong(literals),
      ...contract.paramsFor.generating.flatMap((param) => param.tokens),
    ];
  }

  get kept(): Case[] {
    return this.parents.map(({ subject }) => subject);
  }

  next(): void {
    const { contract, draw } = this;
    while (this.seeded < this.seeds.length) {
      const seed = this.seeds[this.seeded++];
      // A change to one of several calls that are judged one by one could make a later one undefined.
      if (seed.calls.length > 1 && !contract.sequence) continue;
      if (seed.functions?.some((name) => !draw.offers(name))) continue;
      loadCase(draw.frame, seed, contract);
      if (whyUndefined(contract, draw.frame) === undefined) return;
    }
    if (this.parents.length > 0 && !draw.rng.oneIn(4)) {
      for (let attempt = 0; attempt < 8; attempt++) if (this.writeChanged()) return;
    }
    writeRandomCase(contract, draw);
  }

  /** Keeps a case that reached something new. `comparisons` runs it again to see what the port compared. */
  keep(subject: Case, novelty: Novelty, comparisons: () => readonly Comparison[]): void {
    if (totalBytes(subject) > (novelty === Novelty.Site ? LONGEST_KEPT : LONGEST_FOR_COUNT)) return;
    if (novelty === Novelty.Count && this.parents.length >= MAX_KEPT) return;
    const hints = hintsOf(comparisons(), this.literals);
    const triesLeft =
      novelty === Novelty.Site ? Math.min(400, 16 * hints.length) : Math.min(48, 6 * hints.length);
    const guiding = guidingOf(this.contract, this.draw, subject);
    const parent = { subject, guiding, hints, triesLeft, nextHint: 0 };
    this.parents.push(parent);
    if (triesLeft > 0) this.waiting[novelty === Novelty.Site ? 0 : 1].push(parent);
  }

  /** Writes a change of a kept case into the frame. False if that may not be run. */
  private writeChanged(): boolean {
    const { parents } = this;
    const { rng } = this.draw;
    const queue = this.waiting[this.waiting[0].length > 0 && !rng.oneIn(4) ? 0 : 1];
    // The latest parent goes first, since it has probably come the furthest.
    const due = rng.oneIn(4) ? undefined : queue.at(-1);
    if (due && --due.triesLeft === 0) queue.pop();
    const parent = due ?? parents[Math.max(rng.below(parents.length), rng.below(parents.length))];
    const { subject, guiding, hints } = parent;
    if (hints.length === 0 || !(due || rng.oneIn(2))) {
      let changed = subject;
      for (let edits = rng.between(1, 3); edits > 0; edits--)
        changed = this.editWithoutHint(changed, guiding);
      return this.write(changed, guiding);
    }
    // The first hints come from the last comparisons, which are those that stopped the case from going further.
    const index = rng.oneIn(2) ? parent.nextHint++ % hints.length : rng.below(Math.min(4, hints.length));
    return this.write(withHint(subject, guiding, hints[index]), guiding);
  }

  private editWithoutHint(subject: Case, guiding: Guiding): Case {
    const { draw, tokens } = this;
    const { contract, rng, inputs, numbers } = guiding;
    const roll = rng.below(8);
    if (roll === 0 && tokens.length > 0) return withToken(subject, guiding, rng.pick(tokens));
    if (roll === 1) {
      loadCase(draw.frame, subject, contract);
      place(draw, contract);
      return storeCase(draw.frame, subject.function);
    }
    if (numbers.length > 0 && (roll < 4 || inputs.length === 0)) {
      const at = rng.pick(numbers);
      const length = inputs.length > 0 ? subject.buffers[inputs[0]].bytes.length / contract.unit : 0;
      let value = Number(subject.calls[at.call][at.position]) + rng.between(-2, 2);
      if (!rng.oneIn(2)) value = rng.oneIn(8) ? drawHugeCount(draw) : drawCount(draw, length, 0) | 0;
      return setNumber(contract, subject, at, value);
    }
    if (inputs.length === 0) return subject;
    return (roll === 4 ? removeUnits : roll === 5 ? repeatUnits : writeUnit)(subject, guiding);
  }

  /** True if the case is defined once its buffers are fitted, and is within `--max-len`. */
  private write(subject: Case, { contract, inputs, maxLen, room }: Guiding): boolean {
    const { frame, offers } = this.draw;
    const { buffers, slots } = subject;
    for (const { value } of slots)
      if (isPointer(value) && value.offset > buffers[bufferIndex(subject, value)].bytes.length) return false;
    loadCase(frame, subject, contract);
    if (!fit(contract, frame, room, false) || whyUndefined(contract, frame) !== undefined) return false;
    if (contract.whyDeclined(frame, offers) !== undefined) return false;

    const { args, blocks } = frame;
    for (const buffer of inputs) if (blocks[buffer].length > (2 * maxLen + 32) * contract.unit) return false;
    for (const input of contract.inputs)
      if (args[input.position][input.isString ? 'length' : 'extent'] > maxLen) return false;
    for (const param of contract.params)
      if (param.isCount && !param.huge && args[param.position].value > maxLen + 1) return false;
    return frame.heapNeeded <= room + LARGEST_WITH_GRAMMAR;
  }
}
