import type { Report } from './report-schema.js';

/** A report, and its file's name in the folder. */
export interface Filed {
  readonly file: string;
  readonly report: Report;
}

/** A report that has no file yet. */
export type Draft = Omit<Report, 'reproduce'>;

/** A regression can have the signature of an inherited cause, and is still another report. */
export function identityOf({ signature, trigger }: Draft): string {
  return !trigger || trigger.mark === 'new' ? signature : `${trigger.mark} ${signature}`;
}
