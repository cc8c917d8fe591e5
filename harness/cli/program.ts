import { Command, CommanderError } from 'commander';
import { EXIT, ExplainedError } from '../base/errors.js';
import { packageVersion } from '../base/package.js';
import { printable } from '../base/text.js';
import { COMMANDS } from './commands.js';
import { warn } from './terminal.js';

const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

const examplesText = (lines: readonly string[]): string =>
  `\nExamples:${lines.map((line) => `\n  libcdiff ${line}`).join('')}`;

const HELP = `${examplesText([COMMANDS.fuzz.examples[0], COMMANDS.replay.examples[0], 'fuzz --help'])}

Exit status: 0 all agree, 1 a divergence, 2 bad usage or input,
3 the harness failed or ran no case, 130 interrupted.`;

/** Node's own exit code for a crash is 1, which here would mean a divergence. */
export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.agree : EXIT.usage;
  const isExplained = error instanceof ExplainedError;
  const text = isExplained
    ? error.message
    : `libcdiff failed, which is a fault of its own: ${(error as Error).stack}`;
  warn(printableLines(text));
  return isExplained ? error.exitCode : EXIT.harness;
}

/** Runs one command, and sets `process.exitCode`. */
export async function runCommand(words: readonly string[]): Promise<void> {
  const program = new Command('libcdiff')
    .description('Holds TypeScript ports of C library functions to the real glibc.')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .addHelpText('after', HELP);
  for (const [name, { description, argument, flags = [], examples, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(description);
    if (argument) command.addArgument(argument);
    for (const flag of flags) command.addOption(flag);
    command.addHelpText('after', examplesText(examples));
    command.action(async (...args) => void (await (await load())(...(args as never[]))));
  }
  await program.parseAsync(words, { from: 'user' }).catch((error) => (process.exitCode = exitCodeOf(error)));
}
