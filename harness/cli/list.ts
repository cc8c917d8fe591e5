import { groupBy } from '../base/groups.js';
import { printable } from '../base/text.js';
import { chooseFunctions } from '../campaign/inputs.js';
import type { PortOptions } from '../campaign/options.js';
import { withRunners } from '../campaign/pool.js';
import { select } from '../contract/selection.js';
import type { FunctionInfo } from '../worker/catalog.js';
import { colours, print, warn } from './terminal.js';

function remark({ library, skipped }: FunctionInfo): string {
  if (skipped !== undefined) return colours.yellow(`  skipped: ${printable(skipped)}`);
  return library === 'glibc' ? '' : `  from ${printable(library ?? '')}`;
}

export async function runList(words: string[], options: PortOptions): Promise<void> {
  const [functions, warnings] = await withRunners(options, { jobs: 1 }, async ([runner]) => {
    const catalog = await runner.catalog();
    const own =
      options.port === undefined
        ? select(catalog.functions, words)
        : chooseFunctions(catalog, words, options);
    return [own, await runner.run('warnings', { names: own.map(({ name }) => name) })] as const;
  });
  const width = Math.max(...functions.map(({ name }) => name.length));
  for (const [family, members] of groupBy(functions, (info) => info.family)) {
    print(colours.bold(family));
    for (const info of members)
      print(`  ${info.name.padEnd(width)}  ${colours.dim(printable(info.prototype))}${remark(info)}`);
  }
  for (const warning of warnings) warn(printable(warning));
}
