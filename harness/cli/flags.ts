import { type Command, Option } from 'commander';
import { UsageError } from '../base/errors.js';
import { DEFAULT_MAX_MEGABYTES, type GenerationOptions } from '../campaign/options.js';
import { CONDITION_NAMES } from '../case/conditions.js';
import { DEFAULT_MAX_LEN, LARGEST_MAX_LEN } from '../case/limits.js';
import { duration, path, wholeNumber } from './values.js';

/** The flags that `fuzz` and `replay` share, as commander names them. */
export interface SharedFlags {
  readonly port?: string;
  readonly contracts?: string;
  readonly baseline?: string;
  readonly since?: string;
  readonly libc?: string;
  readonly allow?: string;
  readonly stress?: string[];
  readonly seed?: number;
  readonly maxLen?: number;
  readonly timeout?: number;
  readonly maxMemory?: number;
  readonly corpus?: string;
  readonly showOutput?: boolean;
  readonly feedback?: boolean;
}

export const portOption = (): Option =>
  new Option('--port <file>', 'the module to test (default: the bundled ports)').argParser(path);

export const contractsOption = (): Option =>
  new Option(
    '--contracts <file>',
    "a module of contracts for a project's own C, which then stands in for glibc",
  ).argParser(path);

/** What is under test, and its limits. */
export function addPortFlags(command: Command): Command {
  return command
    .addOption(portOption())
    .addOption(contractsOption())
    .option('--baseline <file>', 'an earlier version of the port: only what it gets right is new', path)
    .addOption(
      new Option('--since <ref>', 'take the baseline from a git revision')
        .argParser(path)
        .conflicts('baseline'),
    )
    .option('--libc <dir>', "an unpacked glibc, to use in place of this machine's", path)
    .addOption(
      new Option('--allow <library>', 'accept any answer that this library gives too').choices(['musl']),
    )
    .option('--timeout <duration>', 'for one short call; a hang is four times this (default: 1s)', duration)
    .option(
      '--max-memory <mb>',
      `a worker's cap, in megabytes (default: ${DEFAULT_MAX_MEGABYTES})`,
      wholeNumber(200, 2 ** 20),
    )
    .option('--no-feedback', 'do not instrument the port')
    .option('--show-output', 'send what the port prints to standard error');
}

export function addSharedFlags(command: Command): Command {
  return addPortFlags(command)
    .option('--seed <n>', 'the seed that fixes the cases', wholeNumber(-Number.MAX_SAFE_INTEGER))
    .option(
      '--max-len <n>',
      `the longest generated operand (default: ${DEFAULT_MAX_LEN})`,
      wholeNumber(0, LARGEST_MAX_LEN),
    )
    .option(
      '--stress <names>',
      `give cases harsher conditions: all, or some of ${CONDITION_NAMES.join(',')}`,
      (text, earlier: string[] = []) => [...earlier, ...text.split(',').map((word) => word.trim())],
    )
    .option('--corpus <dir>', 'case files to use in place of the bundled corpus', path);
}

export function sharedOptions(flags: SharedFlags): GenerationOptions {
  const { port, contracts, baseline, since, maxLen, timeout, maxMemory, corpus, showOutput, feedback } =
    flags;
  if (contracts !== undefined && port === undefined)
    throw new UsageError('--contracts needs --port: the bundled ports are of the C library.');
  if (since !== undefined && port === undefined)
    throw new UsageError('--since needs --port: the file whose earlier version is the baseline.');
  return {
    port,
    contracts,
    baseline,
    since,
    libc: flags.libc,
    allow: flags.allow === undefined ? undefined : [flags.allow],
    stress: flags.stress,
    maxLen,
    timeoutMs: timeout,
    maxMegabytes: maxMemory,
    corpus,
    showOutput,
    feedback,
  };
}

export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
