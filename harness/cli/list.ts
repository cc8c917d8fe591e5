import type { Command } from 'commander';
import { printable } from '../base/text.js';
import type { PortOptions } from '../campaign/options.js';
import { select } from '../contract/selection.js';
import type { FunctionInfo } from '../worker/protocol.js';
import { contractsOption, examples, portOption } from './flags.js';
import { colours, print, warn } from './terminal.js';

function remark({ library, skipped }: FunctionInfo): string {
  if (skipped !== undefined) return colours.yellow(`  skipped: ${printable(skipped)}`);
  return library === 'glibc' ? '' : `  from ${printable(library ?? '')}`;
}

async function run(words: string[], options: PortOptions): Promise<void> {
  const { withRunners } = await import('../campaign/pool.js');
  const { chooseFunctions } = await import('../campaign/inputs.js');
  const [functions, warnings] = await withRunners(options, { jobs: 1 }, async ([runner]) => {
    const catalog = await runner.catalog();
    const own =
      options.port === undefined
        ? select(catalog.functions, words)
        : chooseFunctions(catalog, words, options);
    return [own, await runner.run('warnings', { names: own.map(({ name }) => name) })] as const;
  });
  const width = Math.max(...functions.map(({ name }) => name.length));
  for (const family of new Set(functions.map((info) => info.family))) {
    const members = functions.filter((info) => info.family === family);
    print(
      colours.bold(family),
      ...members.map(
        (info) => `  ${info.name.padEnd(width)}  ${colours.dim(printable(info.prototype))}${remark(info)}`,
      ),
    );
  }
  for (const warning of warnings) warn(printable(warning));
}

export function addList(program: Command): void {
  program
    .command('list')
    .description('show the functions by family, and any that must be skipped')
    .argument('[functions...]', 'only these functions and families')
    .addOption(portOption())
    .addOption(contractsOption())
    .addHelpText('after', examples('libcdiff list', 'libcdiff list string --port ./my-libc.ts'))
    .action(run);
}
