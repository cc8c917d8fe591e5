// The flags that several commands share, and how they become a command's options.
import { Option } from 'commander';
import { UsageError } from '../base/errors.js';
import { DEFAULT_MAX_MEGABYTES, type FuzzOptions } from '../campaign/options.js';
import { CONDITION_NAMES } from '../case/conditions.js';
import { DEFAULT_MAX_LEN, LARGEST_MAX_LEN } from '../case/limits.js';
import { duration, list, path, wholeNumber } from './values.js';

/** As commander gives them. Most flags have the name and the type of their option. */
export interface Flags extends Omit<FuzzOptions, 'functions' | 'allow'> {
  readonly allow?: string;
  readonly time?: number;
  readonly timeout?: number;
  readonly maxMemory?: number;
  readonly json?: boolean;
}

export function optionsOf({
  allow,
  time,
  timeout,
  maxMemory,
  ...same
}: Flags): Omit<FuzzOptions, 'functions'> {
  if (same.contracts !== undefined && same.port === undefined)
    throw new UsageError('--contracts needs --port: the bundled ports are of the C library.');
  if (same.since !== undefined && same.port === undefined)
    throw new UsageError('--since needs --port: the file whose earlier version is the baseline.');
  const libraries = allow === undefined ? undefined : [allow];
  return { ...same, allow: libraries, timeMs: time, timeoutMs: timeout, maxMegabytes: maxMemory };
}

/** A flag that takes a value. By default that is a path. */
export const flag = (usage: string, help: string, parse: (text: string) => unknown = path): Option =>
  new Option(usage, help).argParser(parse);

/** What is under test. */
export const PORT_FLAGS = [
  flag('--port <file>', 'the module to test (default: the bundled ports)'),
  flag('--contracts <file>', "a module of contracts for a project's own C, which then stands in for glibc"),
];

/** The same, with what it is compared with and the limits that it runs under. */
export const RUN_FLAGS = [
  ...PORT_FLAGS,
  flag('--baseline <file>', 'an earlier version of the port: only what it gets right is new'),
  flag('--since <ref>', 'take the baseline from a git revision').conflicts('baseline'),
  flag('--libc <dir>', "an unpacked glibc, to use in place of this machine's"),
  new Option('--allow <library>', 'accept any answer that this library gives too').choices(['musl']),
  flag('--timeout <duration>', 'for one short call; a hang is four times this (default: 1s)', duration),
  flag(
    '--max-memory <mb>',
    `a worker's cap, in megabytes (default: ${DEFAULT_MAX_MEGABYTES})`,
    wholeNumber(200, 2 ** 20),
  ),
  new Option('--no-feedback', 'do not instrument the port'),
  new Option('--show-output', 'send what the port prints to standard error'),
];

/** The same, with all else that decides which cases are generated. */
export const GENERATION_FLAGS = [
  ...RUN_FLAGS,
  flag('--seed <n>', 'the seed that fixes the cases', wholeNumber(-Number.MAX_SAFE_INTEGER)),
  flag(
    '--max-len <n>',
    `the longest generated operand (default: ${DEFAULT_MAX_LEN})`,
    wholeNumber(0, LARGEST_MAX_LEN),
  ),
  flag(
    '--stress <names>',
    `give cases harsher conditions: all, or some of ${CONDITION_NAMES.join(',')}`,
    list,
  ),
  flag('--corpus <dir>', 'case files to use in place of the bundled corpus'),
];
