import { type Case, totalBytes } from '../../case/case.js';
import { loadCase } from '../../case/convert.js';
import { whyUndefined } from '../../contract/check.js';
import type { Contract } from '../../contract/contract.js';
import { fit, roomFor } from '../../contract/fit.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { Mutator } from '../mutator.js';
import { writeRandomCase } from '../random-case.js';
import { type Comparison, type Hint, hintsOf, Novelty, type Token, tokensAmong } from './feedback.js';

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
  /** Made when the case is first changed. */
  mutator: Mutator | undefined;
  readonly hints: readonly Hint[];
  /** For how many more cases it is preferred to the parents that have had their turn. */
  triesLeft: number;
  /** Half of the tries take the hints in order. */
  nextHint: number;
}

/** Writes the seeds first, and then a mix of fresh random cases and changes to the cases that were kept. */
export class GuidedCases {
  private readonly parents: Parent[] = [];
  /** The parents with tries left: those that reached new code, and those that only ran it a new number of times. */
  private readonly waiting: [Parent[], Parent[]] = [[], []];
  private readonly tokens: readonly Token[];
  private readonly room: number;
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
    const largest = contract.structured ? LARGEST_WITH_GRAMMAR : Infinity;
    this.room = Math.min(roomFor(draw.maxLen, contract.unit), largest);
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
    const parent = { subject, mutator: undefined, hints, triesLeft, nextHint: 0 };
    this.parents.push(parent);
    if (triesLeft > 0) this.waiting[novelty === Novelty.Site ? 0 : 1].push(parent);
  }

  /** Writes a change of a kept case into the frame. False if that may not be run. */
  private writeChanged(): boolean {
    const { contract, draw, parents } = this;
    const { frame, rng } = draw;
    const queue = this.waiting[this.waiting[0].length > 0 && !rng.oneIn(4) ? 0 : 1];
    // The latest parent goes first, since it has probably come the furthest.
    const due = rng.oneIn(4) ? undefined : queue.at(-1);
    if (due && --due.triesLeft === 0) queue.pop();
    const parent = due ?? parents[Math.max(rng.below(parents.length), rng.below(parents.length))];
    const { subject, hints } = parent;
    loadCase(frame, subject, contract);
    const mutator = (parent.mutator ??= new Mutator(contract, draw, this.room));
    if (hints.length > 0 && (due || rng.oneIn(2))) {
      // The first hints come from the last comparisons, which are those that stopped the case from going further.
      const index = rng.oneIn(2) ? parent.nextHint++ % hints.length : rng.below(Math.min(4, hints.length));
      mutator.follow(hints[index]);
    } else for (let changes = rng.between(1, 3); changes > 0; changes--) mutator.changeAtRandom(this.tokens);
    return this.mayRun(mutator);
  }

  /** True if the changed case is defined once its buffers are fitted, and is within `--max-len`. */
  private mayRun({ inputs }: Mutator): boolean {
    const { contract, room } = this;
    const { frame, offers, maxLen } = this.draw;
    const { args, blocks } = frame;
    for (let i = 0; i < frame.blockCount; i++)
      if (blocks[i].targetOffset > (blocks[i].target?.length ?? 0)) return false;
    if (!fit(contract, frame, room, false) || whyUndefined(contract, frame) !== undefined) return false;
    if (contract.whyDeclined(frame, offers) !== undefined) return false;

    for (const { length } of inputs) if (length > (2 * maxLen + 32) * contract.unit) return false;
    for (const input of contract.inputs)
      if ((input.isString ? args[input.position].length : args[input.position].extent) > maxLen) return false;
    for (const param of contract.params)
      if (param.isCount && !param.huge && args[param.position].value > maxLen + 1) return false;
    return frame.heapNeeded <= room + LARGEST_WITH_GRAMMAR;
  }
}
