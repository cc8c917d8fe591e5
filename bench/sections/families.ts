import { catalogOf } from '../../harness/worker/catalog.js';
import { type Bench, cleanRun, rateOf } from '../bench.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';

const SECONDS = 10;

async function* rows(bench: Bench): AsyncGenerator<string[]> {
  for (const family of new Set(catalogOf(bench.workspace).functions.map((info) => info.family))) {
    const summary = await cleanRun(bench, { functions: [family], timeMs: 1000 * SECONDS });
    yield [family, whole(Object.keys(summary.functions).length), whole(rateOf(summary))];
  }
}

export async function families(bench: Bench): Promise<void> {
  printHeading('Each family on one worker');
  printParagraph(
    `\`libcdiff fuzz FAMILY --jobs 1 --seed 1 --time ${SECONDS}s\`, at the default \`--max-len\`.`,
  );
  await printTable(['Family', 'Functions', 'Cases a second'], rows(bench));
}
