import { AssertionError } from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HarnessError } from '../base/errors.js';
import { displayPath } from '../base/files.js';
import { printable } from '../base/text.js';
import type { PortOptions } from '../campaign/options.js';
import { LARGEST_MAX_LEN } from '../case/limits.js';
import { fuzz } from '../commands/fuzz.js';
import { replayStored } from '../commands/replay.js';
import { casesIn, readCases, type StoredCase } from '../corpus/read.js';
import type { Report } from '../formats/report-schema.js';
import { YamlFile } from '../formats/yaml-file.js';
import { outlineOf } from '../report/render/outline.js';
import { replayLines } from '../report/replay-text.js';
import { findingLines } from '../report/text.js';

/** A path from the working folder, or a URL such as `new URL('./port.ts', import.meta.url)`. */
export type Location = string | URL;

export interface ReplayOptions {
  /** A module of the project's own contracts, in place of the C library's. */
  readonly contracts?: Location;
  /** The root of an unpacked glibc, to use in place of this machine's. */
  readonly libc?: Location;
  /** Accept any answer that these libraries give too. */
  readonly allow?: readonly 'musl'[];
  /** For one short call; a hang is four times this. The default is 1,000. */
  readonly timeoutMs?: number;
}

export interface FuzzPortOptions extends ReplayOptions {
  /** Functions and families. The default is all that the port exports. */
  readonly functions?: readonly string[];
  /** The default is 1, so that a test gives the same result every time. */
  readonly seed?: number;
  /** Cases for each function. The default is 20,000. */
  readonly runs?: number;
  readonly maxLen?: number;
  /** Harsher conditions for the generated cases. There are none by default. */
  readonly stress?: readonly ('all' | 'errno' | 'nan' | 'oom' | 'leaks' | 'high' | 'growth')[];
  readonly corpus?: Location;
  readonly known?: Location;
  /** An earlier version of the port. A divergence that it has too is no failure. */
  readonly baseline?: Location;
  /** In place of `baseline`: a git revision to take it from. */
  readonly since?: string;
  /** A folder for the reports. By default none are kept. */
  readonly out?: Location;
}

type Passed = { readonly cases: number };

const DEFAULT_RUNS = 20_000;
const MAX_SHOWN = 10;

function pathOf(location: Location): string;
function pathOf(location: Location | undefined): string | undefined;
function pathOf(location: Location | undefined): string | undefined {
  // A test runner's sandbox may have a class URL of its own.
  const text = location?.toString();
  const path = text?.startsWith('file:') ? fileURLToPath(text) : text;
  return path?.startsWith('/') ? displayPath(path) : path;
}

function portOptions(port: Location, { contracts, libc, allow = [], timeoutMs }: ReplayOptions): PortOptions {
  // A caller without types may give one name in place of the list.
  return {
    port: pathOf(port),
    contracts: pathOf(contracts),
    libc: pathOf(libc),
    allow: [allow].flat(),
    timeoutMs,
  };
}

/** For a report whose file is not kept: its commands must not name the file. */
function withoutFile(report: Report): Parameters<typeof findingLines>[0] {
  const minimization = { ...report.minimization, command: undefined };
  return { ...report, reproduce: report.origin.command, minimization };
}

function failure(headline: string, findings: readonly string[][]): AssertionError {
  const shown = findings.slice(0, MAX_SHOWN).map((lines) => lines.join('\n'));
  if (findings.length > MAX_SHOWN) shown.push(`And ${findings.length - MAX_SHOWN} more.`);
  // Without an operator, jest says that a function was expected to throw.
  return new AssertionError({ operator: 'fail', message: [headline, ...shown].join('\n\n') });
}

/**
 * Fuzzes a port in worker processes. Rejects with the findings if there is a new divergence, or if nothing was compared.
 * Otherwise it gives the number of `cases` that were generated, but never more than were compared.
 */
export async function fuzzPort(port: Location, options: FuzzPortOptions = {}): Promise<Passed> {
  const { functions = [], seed = 1, runs = DEFAULT_RUNS, maxLen, timeoutMs, since } = options;
  if (since !== undefined && options.baseline !== undefined)
    throw new TypeError('Give baseline or since, and not both.');
  for (const [name, value] of Object.entries({ seed, runs, maxLen, timeoutMs })) {
    if (value !== undefined && (!Number.isSafeInteger(value) || (value < 0 && name !== 'seed')))
      throw new RangeError(`${name} must be a whole number, but it is ${value}.`);
  }
  if (timeoutMs === 0) throw new RangeError('timeoutMs must be at least 1.');
  const out = pathOf(options.out) ?? mkdtempSync(join(tmpdir(), 'libcdiff-'));
  try {
    const run = await fuzz({
      ...portOptions(port, options),
      corpus: pathOf(options.corpus),
      known: pathOf(options.known),
      baseline: pathOf(options.baseline),
      since,
      out,
      stress: [options.stress ?? []].flat(),
      functions,
      seed,
      runs,
      maxLen: maxLen && Math.min(maxLen, LARGEST_MAX_LEN),
    });
    const { state, headline, compared, reports, remarks } = outlineOf(run);
    if (state === 'passed') return { cases: Math.min(run.summary.cases, compared) };
    if (state === 'error') throw new HarnessError([headline, ...remarks.map(printable)].join('\n'));
    const fresh = reports.filter(({ status }) => status === 'new');
    const findings = fresh.map(({ report }) => findingLines(options.out ? report : withoutFile(report)));
    throw failure(headline, findings);
  } finally {
    if (!options.out) rmSync(out, { recursive: true, force: true });
  }
}

async function replay(port: Location, cases: () => StoredCase[], options: ReplayOptions): Promise<Passed> {
  const { results } = await replayStored(cases, portOptions(port, options));
  const ran = results.filter(({ skipped }) => skipped === undefined).length;
  if (ran === 0)
    throw new HarnessError(`No case was compared${results.length > 0 ? `: ${results[0].skipped}` : ''}.`);
  const findings = results.flatMap(({ finding, stored }) =>
    finding ? [[...replayLines(finding), `  ${stored.place}`]] : [],
  );
  if (findings.length > 0) throw failure(`${findings.length} of ${ran} cases diverged.`, findings);
  return { cases: ran };
}

/** Runs a case file, a report or a folder of them. Cases of functions that the port does not export are passed over. */
export function replayCorpus(port: Location, corpus: Location, options: ReplayOptions = {}): Promise<Passed> {
  return replay(port, () => readCases(pathOf(corpus)), options);
}

/** The same for the text of a case file or a report. */
export function replayText(port: Location, yaml: string, options: ReplayOptions = {}): Promise<Passed> {
  return replay(port, () => casesIn(new YamlFile('(inline)', yaml)), options);
}
