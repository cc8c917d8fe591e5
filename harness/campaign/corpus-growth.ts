import type { Case } from '../case/case.js';
import { saveGrown } from '../corpus/write.js';
import type { FunctionPlan } from './plan.js';
import type { Runner } from './runner.js';

/** What a run adds to one function's corpus. */
export class CorpusGrowth {
  private readonly kept: Case[];

  constructor(
    private readonly plan: FunctionPlan,
    private readonly folder: string | undefined,
  ) {
    this.kept = plan.corpus.map(({ subject }) => subject);
  }

  /** Saves those of a unit's finds that reach what the corpus does not, and returns how many. */
  async save(runner: Runner, candidates: readonly Case[] | undefined): Promise<number> {
    const { folder, kept } = this;
    if (folder === undefined || !candidates || runner.hurried) return 0;
    const { chosen } = await runner.run('select', { name: this.plan.info.name, kept, candidates });
    const cases = chosen.map((i) => candidates[i]);
    if (cases.length > 0) saveGrown(folder, cases);
    kept.push(...cases);
    return cases.length;
  }
}
