import { type Case, totalBytes } from '../../case/case.js';
import { loadCase } from '../../case/convert.js';
import { whyUndefined } from '../../contract/check.js';
import type { Contract } from '../../contract/contract.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { writeRandomCase } from '../random-case.js';
import { type Comparison, type Hint, hintsOf, Novelty, type Token, tokensAmong } from './feedback.js';
import { Mutator } from './mutator.js';

/** A longer case would slow down all that descend from it. */
export const LONGEST_KEPT = 8192;
const LONGEST_FOR_COUNT = 256;
const MAX_KEPT = 2000;

/** A case that reached something new. */
interface Parent {
  readonly subject: Case;
  readonly hints: readonly Hint[];
  /** How many tries at its hints it is still owed, and how many it has had. */
  owed: number;
  tried: number;
}

/** The stream of guided cases: given seeds first, then a mix of fresh cases and changes to those that were kept. */
export class GuidedCases {
  private readonly parents: Parent[] = [];
  /** Those that reached new code, and those that only ran it a new number of times. The latest is served first. */
  private readonly waiting: [Parent[], Parent[]] = [[], []];
  private readonly mutator: Mutator;
  private readonly tokens: readonly Token[];
  private seeded = 0;

  constructor(
    private readonly contract: Contract,
    private readonly draw: Draw,
    private readonly seeds: readonly Case[],
    private readonly literals: ReadonlySet<Token>,
  ) {
    this.mutator = new Mutator(contract, draw);
    this.tokens = [...tokensAmong(literals), ...contract.params.flatMap(({ tokens }) => tokens)];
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
      for (let attempt = 0; attempt < 8; attempt++) if (this.mutate()) return;
    }
    writeRandomCase(contract, draw);
  }

  /** Keeps a case that reached something new. `comparisons` runs it again to see what the port compared. */
  keep(subject: Case, novelty: Novelty, comparisons: () => readonly Comparison[]): void {
    if (totalBytes(subject) > (novelty === Novelty.Site ? LONGEST_KEPT : LONGEST_FOR_COUNT)) return;
    if (novelty === Novelty.Count && this.parents.length >= MAX_KEPT) return;
    const hints = hintsOf(comparisons(), this.literals);
    const owed = novelty === Novelty.Site ? Math.min(400, 16 * hints.length) : Math.min(48, 6 * hints.length);
    const parent = { subject, hints, owed, tried: 0 };
    this.parents.push(parent);
    if (owed > 0) this.waiting[novelty === Novelty.Site ? 0 : 1].push(parent);
  }

  private mutate(): boolean {
    const { mutator, parents } = this;
    const { frame, rng } = this.draw;
    const queue = this.waiting[this.waiting[0].length > 0 && !rng.oneIn(4) ? 0 : 1];
    const due = rng.oneIn(4) ? undefined : queue.at(-1);
    if (due && --due.owed === 0) queue.pop();
    const parent = due ?? parents[Math.max(rng.below(parents.length), rng.below(parents.length))];
    loadCase(frame, parent.subject, this.contract);
    mutator.begin();
    const { hints } = parent;
    if (hints.length > 0 && (due || rng.oneIn(2))) {
      // The last comparisons are those that stopped the case from going further.
      mutator.follow(
        hints[rng.oneIn(2) ? parent.tried++ % hints.length : rng.below(Math.min(4, hints.length))],
      );
    } else for (let changes = 1 + rng.below(3); changes > 0; changes--) mutator.havoc(this.tokens);
    return mutator.finish();
  }
}
