import { toText } from '../base/bytes.js';
import { UsageError } from '../base/errors.js';
import { printable, shellPath, suggestion } from '../base/text.js';
import { type Case, totalBytes } from '../case/case.js';
import { select, unknownFunction } from '../contract/selection.js';
import { bundledCorpus } from '../corpus/bundled.js';
import { readCases, type StoredCase } from '../corpus/read.js';
import { LONGEST_KEPT } from '../generate/guided/guided-cases.js';
import type { Unit } from '../generate/units.js';
import type { Catalog, FunctionInfo } from '../worker/catalog.js';
import type { StoredEntry, UnitOrder } from '../worker/protocol.js';
import type { GenerationOptions, PortOptions } from './options.js';
import type { Runner } from './runner.js';

export function notExported({ port }: PortOptions, what: string, hint = ''): UsageError {
  return new UsageError(
    `${printable(port ?? 'the bundled ports')}: the port does not export ${what}.${hint}`,
  );
}

/** The functions that the words name and the port exports. Asking for what it lacks is an error, not a pass. */
export function chooseFunctions(
  { functions, otherExports }: Catalog,
  words: readonly string[],
  options: PortOptions,
): FunctionInfo[] {
  const chosen = select(functions, words).filter(({ exported }) => exported);
  const absent = words.find((word) => !chosen.some(({ name, family }) => word === name || word === family));
  if (absent === undefined) return chosen;
  throw notExported(
    options,
    functions.some(({ name }) => name === absent) ? absent : `any function of the ${absent} family`,
    printable(suggestion(absent, otherExports)),
  );
}

/** The bundled corpus is of the C library, so a project's own contracts start from none. */
export function readCorpus({ corpus, contracts }: GenerationOptions): StoredCase[] {
  if (corpus === undefined && contracts !== undefined) return [];
  return corpus === undefined ? bundledCorpus() : readCases(corpus);
}

/** In single quotes or none, YAML takes `\0` for a backslash and a digit. */
function quotingHint({ buffers }: Case): string {
  const typed = buffers.some(({ bytes }) => !bytes.includes(0) && /\\(0|x00)/.test(toText(bytes)));
  return typed ? ' An escape works only inside double quotes, with one backslash.' : '';
}

/** Refuses unknown functions and undefined behaviour, before any of the cases runs. */
export async function checkCases(runner: Runner, stored: readonly StoredCase[]): Promise<void> {
  const { functions } = await runner.catalog();
  const byName = new Map(functions.map((info) => [info.name, info]));
  const runnable = stored
    .flatMap(({ subject, history, place }) =>
      [...(history?.earlier ?? []), subject].map((one) => ({ subject: one, place })),
    )
    .filter(({ subject, place }) => {
      const info = byName.get(subject.function);
      if (!info) throw new UsageError(`${place}: ${unknownFunction(subject.function, [...byName.keys()])}`);
      return info.skipped === undefined;
    });
  const problems =
    runnable.length > 0 ? await runner.run('check', { cases: runnable.map(({ subject }) => subject) }) : [];
  const first = problems.findIndex((problem) => problem !== undefined);
  if (first < 0) return;
  const { place, subject } = runnable[first];
  throw new UsageError(
    `${place}: ${subject.function} needs ${printable(problems[first] ?? '')}.${quotingHint(subject)}`,
  );
}

export function entryOf({ subject, expectation, history, report }: StoredCase): StoredEntry {
  return { subject, expectation, history, mustAnswer: report?.kind === 'declined' };
}

const MAX_SEEDS = 500;

/** A guided unit starts from the function's corpus. Of a large one, each unit takes another stretch. */
export function orderOf(
  name: string,
  seed: number,
  maxLen: number,
  unit: Unit,
  corpus: readonly StoredCase[],
): UnitOrder {
  if (unit.kind !== 'guided') return { name, seed, maxLen, unit };
  const usable = corpus
    .map(({ subject }) => subject)
    .filter((subject) => totalBytes(subject) <= LONGEST_KEPT);
  const from = usable.length > MAX_SEEDS ? (unit.number * MAX_SEEDS) % usable.length : 0;
  return {
    name,
    seed,
    maxLen,
    unit,
    seeds: [...usable.slice(from), ...usable.slice(0, from)].slice(0, MAX_SEEDS),
  };
}

/** A report is data: the port that it names is never loaded. But replaying another in its place would be a false pass. */
export function requirePort({ report, file }: StoredCase, options: PortOptions): void {
  const { port, contracts } = report?.origin ?? {};
  if (contracts !== undefined && options.contracts === undefined) {
    throw new UsageError(
      `${printable(file)}: this report is about a project's own C. Name its contracts with --contracts ${shellPath(contracts)}.`,
    );
  }
  if (port === undefined || options.port !== undefined) return;
  throw new UsageError(
    `${printable(file)}: this report is about the port ${printable(port)}. Name it with --port ${shellPath(port)}.`,
  );
}
