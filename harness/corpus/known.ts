import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { prepareFolder, writeAtomically } from '../base/files.js';
import { CASE_KEYS } from '../report/formats/case-schema.js';
import { knownSchema, type Report } from '../report/formats/report-schema.js';
import { YamlFile } from '../report/formats/yaml-file.js';
import { toYaml } from '../report/formats/yaml-text.js';
import { type StoredCase, storedCaseWithHistory } from './read.js';

export const DEFAULT_KNOWN_FILE = 'libcdiff-known.yaml';

/** A divergence that has been accepted. */
export interface KnownEntry extends StoredCase {
  readonly signature: string;
  readonly reason: string;
}

type Listed = NonNullable<ReturnType<typeof knownSchema.parse>['known']>;

function listIn(file: YamlFile): Listed {
  return (
    file.parse(knownSchema, 'a known list', [
      'known',
      'signature',
      'reason',
      'call',
      'case',
      'history',
      ...CASE_KEYS,
    ]).known ?? []
  );
}

export function readKnown(path: string): KnownEntry[] {
  const file = new YamlFile(path);
  return listIn(file).map((entry, i) => ({
    ...storedCaseWithHistory(file, entry, ['known', i]),
    signature: entry.signature,
    reason: entry.reason,
  }));
}

/** The file's text with entries after its own, so that its comments stay. Undefined when its layout does not allow that. */
function appended(path: string, entries: Listed, total: number): string | undefined {
  const text = readFileSync(path, 'utf8');
  const indent = /^( *)- /m.exec(text)?.[1] ?? '  ';
  const more = toYaml(entries).replace(/^(?=.)/gm, indent);
  const joined = `${text.replace(/^known: *\[\] *$/m, 'known:').trimEnd()}\n${more}`.replace(
    /\r?\n/g,
    text.includes('\r\n') ? '\r\n' : '\n',
  );
  try {
    return listIn(new YamlFile(path, joined)).length === total ? joined : undefined;
  } catch {
    return undefined;
  }
}

/** Adds the reports to a known list, which need not exist yet. Returns those that were not in it. */
export function accept(path: string, reports: readonly Report[], reason: string): Report[] {
  const before = existsSync(path) ? listIn(new YamlFile(path)) : undefined;
  const signatures = new Set(before?.map(({ signature }) => signature));
  const added = reports.filter(({ signature }) => !signatures.has(signature) && signatures.add(signature));
  if (added.length === 0) return added;
  const entries = added.map(({ signature, call, case: document, history }) => ({
    signature,
    reason,
    call,
    case: document,
    history,
  }));
  const known = [...(before ?? []), ...entries];
  prepareFolder(dirname(path));
  const whole = (): string =>
    `# Divergences that are accepted, and do not fail a run.\n${toYaml({ version: 1, known })}`;
  writeAtomically(path, (before && appended(path, entries, known.length)) ?? whole());
  return added;
}
