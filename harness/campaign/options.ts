import { UsageError } from '../base/errors.js';
import { printable, shellPath, suggestion } from '../base/text.js';
import { CONDITION_NAMES, type ConditionName } from '../case/conditions.js';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import type { ReplayFlags } from '../report/folder.js';

export const DEFAULT_TIME_MS = 10_000;
/** What a timed run may take past its time, to minimize what it has found. */
export const GRACE_MS = 8000;
export const DEFAULT_TIMEOUT_MS = 1000;
export const DEFAULT_MAX_MEGABYTES = 512;

/** What is under test, and the limits that it runs under. Paths are as the user gave them. */
export interface PortOptions {
  readonly port?: string;
  /** A module of the project's own contracts. */
  readonly contracts?: string;
  /** An earlier version of the port: a file, or the port as it was at a git revision. */
  readonly baseline?: string;
  readonly since?: string;
  /** The root of an unpacked glibc, to be the oracle in place of this machine's. */
  readonly libc?: string;
  /** Other libraries, whose answers a port may give too. */
  readonly allow?: readonly string[];
  /** Names of conditions for generated cases, or `all`. */
  readonly stress?: readonly string[];
  readonly timeoutMs?: number;
  readonly maxMegabytes?: number;
  readonly showOutput?: boolean;
  /** Whether to instrument the port, for guided cases and coverage. The default is to. */
  readonly feedback?: boolean;
}

/** With the seed, these fix every generated case. */
export interface GenerationOptions extends PortOptions {
  readonly maxLen?: number;
  readonly corpus?: string;
}

export interface FuzzOptions extends GenerationOptions {
  /** Functions and families. None means all that the port exports. */
  readonly functions: readonly string[];
  readonly seed?: number;
  readonly runs?: number;
  readonly timeMs?: number;
  readonly jobs?: number;
  readonly out?: string;
  /** Counted from 1. */
  readonly shard?: { readonly index: number; readonly of: number };
  /** The known list. The default is `libcdiff-known.yaml`, where there is one. */
  readonly known?: string;
  /** A folder for the cases that reach new behaviour. */
  readonly saveCorpus?: string;
}

export function hasBaseline({ baseline, since }: PortOptions): boolean {
  return baseline !== undefined || since !== undefined;
}

export function conditionsNamed(words: readonly string[] = []): ConditionName[] {
  const known = ['all', ...CONDITION_NAMES];
  const unknown = words.find((word) => !known.includes(word));
  if (unknown !== undefined)
    throw new UsageError(
      `--stress takes all, or some of ${CONDITION_NAMES.join(', ')}, and not "${printable(String(unknown))}".${suggestion(String(unknown), known)}`,
    );
  return CONDITION_NAMES.filter((name) => words.includes(name) || words.includes('all'));
}

function flag(name: string, value: string | number | undefined, usual?: number, suffix = ''): string {
  return value === undefined || value === usual
    ? ''
    : ` --${name} ${typeof value === 'string' ? shellPath(value) : value}${suffix}`;
}

/** The flags that a replay of a report needs, each after a space. */
function portFlags({ port, contracts, libc, allow, timeoutMs, maxMegabytes }: PortOptions): string {
  return (
    flag('contracts', contracts) +
    flag('port', port) +
    flag('libc', libc) +
    flag('allow', allow?.join() || undefined) +
    flag('timeout', timeoutMs, DEFAULT_TIMEOUT_MS, 'ms') +
    flag('max-memory', maxMegabytes, DEFAULT_MAX_MEGABYTES)
  );
}

/** The same for minimizing, which must keep to the cases that the baseline gets right. */
function minimizingFlags(options: PortOptions): string {
  return portFlags(options) + flag('baseline', options.baseline) + flag('since', options.since);
}

export function replayFlags(options: PortOptions): ReplayFlags {
  return { replay: portFlags(options), minimize: minimizingFlags(options) };
}

/** The same for a replay from a seed. */
export function generationFlags(options: GenerationOptions): string {
  return (
    minimizingFlags(options) +
    flag('stress', options.stress?.join() || undefined) +
    flag('max-len', options.maxLen, DEFAULT_MAX_LEN) +
    flag('corpus', options.corpus) +
    (options.feedback === false ? ' --no-feedback' : '')
  );
}
