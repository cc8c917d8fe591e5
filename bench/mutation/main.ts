// Measures the harness by how many mutants of the bundled ports it kills. Arguments name the files to mutate.
import { availableParallelism } from 'node:os';
import { EQUIVALENTS_FILE, idOf, readEquivalents } from './equivalents.js';
import { mutantsOf } from './mutants.js';
import { Runner } from './runner.js';
import { bundledSources } from './sources.js';
import { type Fate, SEED } from './trial.js';

const GOAL = 0.98;

/** For one mutant, shared among the functions that reach it. */
const CASES = 300_000;

/** A mutant that is listed as equivalent runs all of its cases, and only to check the list. */
const CASES_IF_EQUIVALENT = 20_000;

const sources = bundledSources();
const wanted = process.argv.slice(2).map((name) => name.replace(/^(\.\/)?ports\//, ''));
const isNamed = (file: string, name: string): boolean => `/${file}`.endsWith(`/${name}`);
const isWanted = (file: string): boolean =>
  !file.startsWith('support/') && (wanted.length === 0 || wanted.some((name) => isNamed(file, name)));

const unknown = wanted.find((name) => ![...sources.keys()].some((file) => isNamed(file, name)));
if (unknown !== undefined) {
  console.error(
    `No bundled port is in a file named ${unknown}. Name one such as string/copy.ts, or none for all.`,
  );
  process.exit(2);
}

const mutants = [...sources].flatMap(([file, source]) => (isWanted(file) ? mutantsOf(file, source) : []));
const entries = readEquivalents().filter(({ file }) => isWanted(file));
const [listed, existing] = [new Set(entries.map(idOf)), new Set(mutants.map(idOf))];
const stale = [...listed].filter((id) => !existing.has(id)).map((id) => `${id}: there is no such mutant`);
const counts: Record<Fate | 'equivalent', number> = {
  equivalent: 0,
  survived: 0,
  diverged: 0,
  hung: 0,
  crashed: 0,
  slow: 0,
};

const waiting = mutants.values();

async function work(runner: Runner): Promise<void> {
  for (const mutant of waiting) {
    const isListed = listed.has(idOf(mutant));
    const { fate } = await runner.run({ mutant, cases: isListed ? CASES_IF_EQUIVALENT : CASES });
    counts[isListed && fate === 'survived' ? 'equivalent' : fate]++;
    if (isListed && fate !== 'survived') stale.push(`${idOf(mutant)}: it ${fate}`);
    if (!isListed && fate === 'survived')
      console.log(`survived  ports/${mutant.file}:${mutant.line}  ${mutant.key}`);
  }
}

const runners = Array.from({ length: availableParallelism() }, () => new Runner());
try {
  await Promise.all(runners.map(work));
} finally {
  for (const runner of runners) runner.close();
}

const { equivalent, survived, diverged, hung, crashed } = counts;
const killed = diverged + hung + crashed;
const score = survived === 0 ? 1 : killed / (killed + survived);
for (const entry of stale) console.log(`stale in ${EQUIVALENTS_FILE}  ${entry}`);
console.log(
  `${mutants.length} mutants, seed ${SEED}, up to ${CASES} cases each, ${Math.round(process.uptime())} s`,
);
console.log(
  `${killed} killed (${diverged} diverged, ${hung} hung, ${crashed} crashed), ${equivalent} equivalent, ${survived} survived`,
);
console.log(
  `${entries.filter(({ uncovered }) => uncovered).length} of those listed as equivalent differ on calls that no contract admits`,
);
console.log(`${(100 * score).toFixed(2)}% of the non-equivalent mutants killed; the goal is ${100 * GOAL}%`);
process.exitCode = score < GOAL || stale.length > 0 ? 1 : 0;
