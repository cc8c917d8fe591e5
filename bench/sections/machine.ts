import { availableParallelism, loadavg, totalmem } from 'node:os';
import fc from 'fast-check';
import { currentEnvironment } from '../../harness/report/environment.js';
import { catalogOf } from '../../harness/worker/catalog.js';
import type { Bench } from '../bench.js';
import { printHeading, printTable } from '../markdown.js';

export async function machine({ workspace }: Bench): Promise<void> {
  const { cpu, arch, glibc, node, libcdiff } = currentEnvironment(catalogOf(workspace));
  printHeading('Hardware and versions');
  await printTable(
    ['Part', 'Here'],
    [
      ['Processor', `${cpu} (${arch}), ${availableParallelism()} cores available`],
      ['Memory', `${(totalmem() / 2 ** 30).toFixed(1)} GB`],
      ['Load average at the start', loadavg()[0].toFixed(2)],
      ['Versions', `libcdiff ${libcdiff}, glibc ${glibc}, Node ${node}, fast-check ${fc.__version}`],
    ],
  );
}
