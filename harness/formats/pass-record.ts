// A record of which of some fixed cases a port passed. One that fails later is a regression, whatever its cause.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Case } from '../case/case.js';
import { caseKey } from '../case/key.js';
import { type Harm, HARMS } from '../triage/harm.js';

/** Of a list of generated cases. */
export interface ListRecord {
  readonly cases: number;
  /** Of the cases themselves, since another version or another --max-len may generate others. */
  readonly digest: string;
  /** One bit for each case, deflated, in base64. */
  readonly bits: string;
  /** One byte for each case, with a bit for each of `HARMS`, likewise. Absent when no case did any. */
  readonly harmed?: string;
}

/** How one case fared. */
export interface Result {
  readonly passed: boolean;
  readonly harms: readonly Harm[];
}

export interface PassRecord {
  /** What the cases were generated with. A record may lack this and `harms`, and then says nothing of harms. */
  readonly maxLen?: number;
  readonly harms?: Harm[];
  readonly scope: ListRecord;
  readonly sample: ListRecord;
  /** Eight hexadecimal digits for each case, since a corpus changes. */
  readonly corpus: string;
  /** In a known list: the signatures that the run reported. One that has no entry was not accepted. */
  readonly reported?: string[];
}

function digestOf(cases: readonly Case[], digits: number): string {
  return cases
    .reduce((hash, subject) => hash.update(caseKey(subject)), createHash('sha256'))
    .digest('hex')
    .slice(0, digits);
}

const packed = (bytes: Uint8Array): string => deflateRawSync(bytes).toString('base64');

/** `results` are for as many of the cases as were run. */
export function listRecordOf(cases: readonly Case[], results: readonly Result[]): ListRecord {
  const bits = new Uint8Array(Math.ceil(results.length / 8));
  results.forEach(({ passed }, i) => (bits[i >> 3] |= Number(passed) << (i & 7)));
  const harmed = Uint8Array.from(results, ({ harms }) =>
    harms.reduce((byte, harm) => byte | (1 << HARMS.indexOf(harm)), 0),
  );
  return {
    cases: results.length,
    digest: digestOf(cases.slice(0, results.length), 12),
    bits: packed(bits),
    harmed: harmed.some(Boolean) ? packed(harmed) : undefined,
  };
}

/** Undefined when the record is of other cases, or is damaged. */
export function resultsIn(list: ListRecord, cases: readonly Case[]): Result[] | undefined {
  const own = cases.slice(0, list.cases);
  if (digestOf(own, 12) !== list.digest) return undefined;
  const unpacked = (text: string): Uint8Array =>
    inflateRawSync(Buffer.from(text, 'base64'), { maxOutputLength: own.length + 1 });
  try {
    const [bits, harmed] = [unpacked(list.bits), list.harmed === undefined ? [] : unpacked(list.harmed)];
    return own.map((_, i) => ({
      passed: ((bits[i >> 3] >> (i & 7)) & 1) === 1,
      harms: HARMS.filter((_, bit) => (harmed[i] >> bit) & 1),
    }));
  } catch {
    return undefined;
  }
}

export function corpusRecordOf(cases: readonly Case[], results: readonly Result[]): string {
  return [...new Set(cases.filter((_, i) => results.at(i)?.passed).map((subject) => digestOf([subject], 8)))]
    .sort()
    .join('');
}

/** The record of a corpus holds only which cases passed. */
export function corpusPassedIn(list: string, cases: readonly Case[]): Result[] {
  const digests = new Set(list.match(/.{8}/g));
  return cases.map((subject) => ({ passed: digests.has(digestOf([subject], 8)), harms: [] }));
}
