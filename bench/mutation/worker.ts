// The child process that tries mutants, since one may exhaust the heap.
import { DEFAULT_TIMEOUT_MS } from '../../harness/campaign/options.js';
import { Linker } from './link.js';
import { applyMutant, type Mutant } from './mutants.js';
import { Reach } from './reach.js';
import { bundledSources } from './sources.js';
import { MutantRun, type Result } from './trial.js';

export interface Order {
  readonly mutant: Mutant;
  readonly cases: number;
}

export type Reply = Result | { readonly error: string };

/** A busy machine can outlast this, so a mutant that does is tried again with a campaign's timeout. */
const FIRST_TIMEOUT_MS = 100;
const LARGE_CASE_ALLOWANCE = 5;

const sources = bundledSources();
const linker = new Linker(sources);
const trial = new MutantRun(linker.link()());
const reach = new Reach(sources, linker, trial);

function tryMutant({ mutant, cases }: Order): Result {
  const changed = new Map([[mutant.file, applyMutant(sources.get(mutant.file) ?? '', mutant)]]);
  const run = (timeoutMs: number): Result =>
    trial.run(linker.link(changed), reach.functionsFor(mutant), cases, timeoutMs);
  const first = run(FIRST_TIMEOUT_MS);
  if (first.fate !== 'slow' && first.fate !== 'hung') return first;
  const second = run(DEFAULT_TIMEOUT_MS * (first.fate === 'slow' ? LARGE_CASE_ALLOWANCE : 1));
  return second.fate === 'slow' ? { ...second, fate: 'hung' } : second;
}

process.on('message', (order: Order) => {
  try {
    process.send?.(tryMutant(order));
  } catch (error) {
    process.send?.({ error: `${order.mutant.file}, ${order.mutant.key}: ${(error as Error).stack}` });
  }
});
process.send?.({ fate: 'survived', cases: 0 });
