import type { Command } from 'commander';
import { examples } from './flags.js';
import { path } from './values.js';

async function run(folders: string[], { out, json = false }: { out: string; json?: boolean }): Promise<void> {
  const { merge } = await import('../commands/merge.js');
  const { showRun } = await import('./show-run.js');
  process.exitCode = showRun(await merge(folders, out), json);
}

export function addMerge(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a run, and exit as the whole run would have')
    .argument('<dirs...>', "each shard's output folder")
    .requiredOption('--out <dir>', 'where to write', path)
    .option('--json', 'print the summary as JSON, and nothing else on standard output')
    .addHelpText(
      'after',
      examples(
        'libcdiff fuzz --seed 7 --runs 1000000 --shard 1/2 --out one',
        'libcdiff fuzz --seed 7 --runs 1000000 --shard 2/2 --out two',
        'libcdiff merge one two --out results',
      ),
    )
    .action(run);
}
