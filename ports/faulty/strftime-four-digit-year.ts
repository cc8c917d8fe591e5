import { rewriting } from './directives.js';

/** Keeps only the last four digits of a year past 9999. */
export const strftime = rewriting((directive, { year }) =>
  directive === '%Y' && year > 9999 ? String(year).slice(-4) : directive,
);
