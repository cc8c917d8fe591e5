// A record of which of some fixed cases a port passed. One that fails later is a regression, whatever its cause.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Case } from '../case/case.js';
import { caseKey } from '../case/key.js';
import type { Profile } from './profile.js';

/** Of a list of generated cases. */
export interface Roll {
  readonly cases: number;
  /** Of the cases themselves, since another version or another --max-len may generate others. */
  readonly digest: string;
  /** One bit for each case, deflated, in base64. */
  readonly bits: string;
}

export interface Census {
  readonly scope: Roll;
  readonly sample: Roll;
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

/** `passed` is for as many of the cases as were run. */
export function rollOf(cases: readonly Case[], passed: readonly boolean[]): Roll {
  const bits = new Uint8Array(Math.ceil(passed.length / 8));
  passed.forEach((passes, i) => (bits[i >> 3] |= Number(passes) << (i & 7)));
  return {
    cases: passed.length,
    digest: digestOf(cases.slice(0, passed.length), 12),
    bits: deflateRawSync(bits).toString('base64'),
  };
}

/** Undefined when the roll is of other cases, or is damaged. */
export function passedIn(roll: Roll, cases: readonly Case[]): boolean[] | undefined {
  const own = cases.slice(0, roll.cases);
  if (digestOf(own, 12) !== roll.digest) return undefined;
  try {
    const bits = inflateRawSync(Buffer.from(roll.bits, 'base64'), { maxOutputLength: own.length + 1 });
    return own.map((_, i) => ((bits[i >> 3] >> (i & 7)) & 1) === 1);
  } catch {
    return undefined;
  }
}

export function corpusRollOf(cases: readonly Case[], passed: readonly boolean[]): string {
  return [...new Set(cases.filter((_, i) => passed[i]).map((subject) => digestOf([subject], 8)))]
    .sort()
    .join('');
}

export function corpusPassedIn(roll: string, cases: readonly Case[]): boolean[] {
  const digests = new Set(roll.match(/.{8}/g));
  return cases.map((subject) => digests.has(digestOf([subject], 8)));
}

const SPREAD = 'passed when the known list was written';

/** The trigger of all that a census shows to have got worse, where no new cause accounts for it. */
export function spreadTrigger(profile: Profile): Profile {
  return { ...profile, sort: SPREAD, symptoms: [], traits: [SPREAD], branch: undefined };
}

export function isSpread({ sort }: Pick<Profile, 'sort'>): boolean {
  return sort === SPREAD;
}
