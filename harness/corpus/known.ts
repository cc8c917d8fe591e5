import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ExplainedError } from '../base/errors.js';
import { prepareFolder, writeAtomically } from '../base/files.js';
import { CASE_KEYS } from '../formats/case-schema.js';
import { knownSchema } from '../formats/known-schema.js';
import type { Report } from '../formats/report-schema.js';
import { YamlFile } from '../formats/yaml-file.js';
import { toYaml } from '../formats/yaml-text.js';
import { type Filed, SUMMARY_FILE } from '../report/folder.js';
import { readRun, type RunResult } from '../report/read-run.js';
import type { Census } from '../triage/census.js';
import type { StoredTrigger } from '../triage/known.js';
import { type StoredCase, storedCaseWithHistory } from './read.js';

export const DEFAULT_KNOWN_FILE = 'libcdiff-known.yaml';

/** A divergence that has been accepted. */
export interface KnownEntry extends StoredCase {
  readonly signature: string;
  readonly reason: string;
  readonly trigger?: StoredTrigger;
}

export interface KnownList {
  readonly entries: readonly KnownEntry[];
  /** By function. */
  readonly passed: ReadonlyMap<string, Census>;
}

type Listed = NonNullable<ReturnType<typeof knownSchema.parse>['known']>;

function contentsOf(file: YamlFile): { known: Listed; passed: Map<string, Census> } {
  const keys = ['known', 'passed', 'signature', 'reason', 'call', 'case', 'history', 'trigger', ...CASE_KEYS];
  const { known, passed } = file.parse(knownSchema, 'a known list', keys);
  return { known: known ?? [], passed: new Map(Object.entries(passed ?? {})) };
}

export function readKnown(path: string): KnownList {
  const file = new YamlFile(path);
  const { known, passed } = contentsOf(file);
  const entries = known.map((entry, i) => ({
    ...storedCaseWithHistory(file, entry, ['known', i]),
    signature: entry.signature,
    reason: entry.reason,
    trigger: entry.trigger,
  }));
  return { entries, passed };
}

const PASSED_HEADING = '# Which fixed cases passed. libcdiff accept renews this.\n';

function passedText(passed: ReadonlyMap<string, Census>): string {
  const sorted = [...passed].sort(([a], [b]) => (a < b ? -1 : 1));
  return passed.size > 0 ? PASSED_HEADING + toYaml({ passed: Object.fromEntries(sorted) }) : '';
}

/** The file's text with entries after its own, so that its comments stay. Undefined when its layout does not allow that. */
function appended(path: string, entries: Listed, total: number, passed: string): string | undefined {
  const given = readFileSync(path, 'utf8');
  const text = given
    .replaceAll('\r\n', '\n')
    .replace(PASSED_HEADING, '')
    .replace(/^passed:.*\n?( .*\n?)*/m, '');
  const indent = /^( *)- /m.exec(text)?.[1] ?? '  ';
  const more = entries.length > 0 ? toYaml(entries).replace(/^(?=.)/gm, indent) : '';
  const joined = `${text.replace(/^known: *\[\] *$/m, 'known:').trimEnd()}\n${more}${passed}`.replaceAll(
    '\n',
    given.includes('\r\n') ? '\r\n' : '\n',
  );
  try {
    return contentsOf(new YamlFile(path, joined)).known.length === total ? joined : undefined;
  } catch {
    return undefined;
  }
}

/** The runs that the reports belong to, where they still lie beside their summaries. */
function runsOf(files: readonly string[]): RunResult[] {
  return [...new Set(files.map((file) => dirname(file)))]
    .filter((folder) => existsSync(join(folder, SUMMARY_FILE)))
    .flatMap((folder) => {
      try {
        return readRun(folder);
      } catch (error) {
        if (error instanceof ExplainedError) return [];
        throw error;
      }
    });
}

/**
 * Takes in what each report's run recorded for its function. A record replaces an earlier one only once nothing of that
 * function is left new in its run, or accepting one report would excuse the regression in another.
 */
function renew(
  passed: Map<string, Census>,
  chosen: readonly { file: string }[],
  signatures: ReadonlySet<string>,
): void {
  const files = new Set(chosen.map(({ file }) => resolve(file)));
  for (const { folder, summary, filed } of runsOf([...files])) {
    for (const { report } of filed.filter(({ file }) => files.has(resolve(folder, file)))) {
      const name = report.function;
      const census = summary.functions[name]?.passed;
      const isLeft = ({ report: other }: Filed): boolean =>
        other.function === name && other.status !== 'known' && !signatures.has(other.signature);
      const kept = passed.has(name) && filed.some(isLeft) ? passed.get(name) : (census ?? passed.get(name));
      const shown = filed
        .filter(({ report: other }) => other.function === name && other.status !== 'known')
        .map(({ report: other }) => other.signature);
      if (kept)
        passed.set(name, {
          ...kept,
          reported: [...new Set([...(passed.get(name)?.reported ?? []), ...shown])].sort(),
        });
    }
  }
}

/** Adds the reports to a known list, which need not exist yet. Returns those that were not in it. */
export function accept(
  path: string,
  chosen: readonly { file: string; report: Report }[],
  reason: string,
): Report[] {
  const before = existsSync(path) ? contentsOf(new YamlFile(path)) : undefined;
  // A signature leaves out some of a trigger's words, and says nothing of what an older entry covers today.
  const keyOf = ({ signature, trigger }: Listed[number] | Report): string =>
    `${signature} ${trigger?.traits}`;
  const listed = new Set(before?.known.map(keyOf));
  const isListed = (report: Report): boolean =>
    listed.has(keyOf(report)) ||
    (report.status === 'known' &&
      before?.known.some(({ signature }) => signature === report.signature) === true);
  const added = chosen
    .map(({ report }) => report)
    .filter((report) => !isListed(report) && listed.add(keyOf(report)));
  const entries = added.map(({ signature, call, case: document, history, trigger }) => ({
    signature,
    reason,
    call,
    case: document,
    history,
    trigger: trigger && { sort: trigger.sort, symptoms: trigger.symptoms, traits: trigger.traits },
  }));
  const known = [...(before?.known ?? []), ...entries];
  const passed = new Map(before?.passed);
  renew(passed, chosen, new Set(known.map(({ signature }) => signature)));
  const tail = passedText(passed);
  if (added.length === 0 && tail === passedText(before?.passed ?? passed)) return added;
  prepareFolder(dirname(path));
  const whole = (): string =>
    `# Divergences that are accepted, and do not fail a run.\n${toYaml({ version: 1, known })}${tail}`;
  writeAtomically(path, (before && appended(path, entries, known.length, tail)) ?? whole());
  return added;
}
