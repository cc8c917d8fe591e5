import { Command, CommanderError } from 'commander';
import { EXIT, ExplainedError } from '../base/errors.js';
import { packageVersion } from '../base/package.js';
import { printable } from '../base/text.js';
import { examples } from './flags.js';
import { addFuzz } from './fuzz.js';
import { addInit } from './init.js';
import { addKeeping } from './keep.js';
import { addList } from './list.js';
import { addMerge } from './merge.js';
import { addMinimize } from './minimize.js';
import { addReplay } from './replay.js';
import { addReport } from './report.js';
import { addSchema } from './schema.js';
import { warn } from './terminal.js';

const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

/** Node's own exit code for a crash is 1, which here would mean a divergence. */
export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.agree : EXIT.usage;
  warn(
    printableLines(
      error instanceof ExplainedError
        ? error.message
        : `libcdiff failed, which is a fault of its own: ${(error as Error).stack}`,
    ),
  );
  return error instanceof ExplainedError ? error.exitCode : EXIT.harness;
}

/** Runs one command, and sets `process.exitCode`. */
export async function runCommand(words: readonly string[]): Promise<void> {
  const program = new Command('libcdiff')
    .description('Holds TypeScript ports of C library functions to the real glibc.')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .addHelpText(
      'after',
      examples(
        'libcdiff fuzz --port ./my-libc.ts',
        'libcdiff replay results/strncpy-3fa91c.yaml --port ./my-libc.ts',
        'libcdiff fuzz --help',
      ),
    )
    .addHelpText(
      'after',
      '\nExit status: 0 all agree, 1 a divergence, 2 bad usage or input,\n3 the harness failed or ran no case, 130 interrupted.',
    );

  for (const add of [
    addFuzz,
    addReplay,
    addMinimize,
    addMerge,
    addReport,
    addKeeping,
    addInit,
    addList,
    addSchema,
  ])
    add(program);

  await program.parseAsync(words, { from: 'user' }).catch((error) => (process.exitCode = exitCodeOf(error)));
}
