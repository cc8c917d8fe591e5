import { CASE_KEYS } from '../formats/case-schema.js';
import { withoutOldSample } from '../formats/compat/samples.js';
import { type KnownDocument, knownSchema, type Offers } from '../formats/known-schema.js';
import type { PassRecord } from '../formats/pass-record.js';
import { YamlFile } from '../formats/yaml-file.js';
import type { StoredCause } from '../gate/known.js';
import type { Harm } from '../triage/harm.js';
import { type StoredCase, storedCaseWithHistory } from './read.js';

export const DEFAULT_KNOWN_FILE = 'libcdiff-known.yaml';

/** A divergence that has been accepted. */
export interface KnownEntry extends StoredCase, StoredCause {
  readonly reason: string;
  readonly harms?: readonly Harm[];
}

/** A known list, with its entries as the file has them. */
export interface Contents {
  readonly known: NonNullable<KnownDocument['known']>;
  /** By function. */
  readonly passed: ReadonlyMap<string, PassRecord>;
  /** By the path of a port from the list. */
  readonly ports: ReadonlyMap<string, Offers>;
  /** Those that have an entry or a pass record. */
  readonly functions: readonly string[];
}

const KEYS = [
  'known',
  'passed',
  'ports',
  'signature',
  'reason',
  'call',
  'case',
  'history',
  'trigger',
  'harms',
];

export function contentsOf(file: YamlFile): Contents {
  const document = file.parse(knownSchema, 'a known list', [...KEYS, ...CASE_KEYS]);
  const [known, passed] = [document.known ?? [], document.passed ?? {}];
  return {
    known,
    passed: new Map(Object.entries(passed)),
    ports: new Map(Object.entries(document.ports ?? {})),
    functions: [...known.map((entry) => entry.case.function), ...Object.keys(passed)],
  };
}

export function readKnown(path: string): Contents & { readonly entries: readonly KnownEntry[] } {
  const file = new YamlFile(path);
  const contents = contentsOf(file);
  const entries = contents.known.map((entry, i) => ({
    ...storedCaseWithHistory(file, entry, ['known', i]),
    signature: entry.signature,
    reason: entry.reason,
    trigger: entry.trigger,
    harms: entry.harms,
  }));
  const passed = new Map(
    Array.from(contents.passed, ([name, record]) => [name, withoutOldSample(name, record)]),
  );
  return { ...contents, passed, entries };
}
