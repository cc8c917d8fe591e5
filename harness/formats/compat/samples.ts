import { listRecordOf, type PassRecord } from '../pass-record.js';

/** Their random cases have changed since the pass records that lack a `maxLen` were written. Their scopes have not. */
const REDRAWN = ['asctime_r', 'fma', 'fmaf', 'localtime_r', 'mbrlen', 'mbrtowc', 'mbtowc', 'mktime'];

/** A record without the part that can no longer be checked. Its scope and its corpus still guard the function. */
export function withoutOldSample(name: string, record: PassRecord): PassRecord {
  if (record.maxLen !== undefined || !REDRAWN.includes(name)) return record;
  return { ...record, sample: listRecordOf([], []) };
}
