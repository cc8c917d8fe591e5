import { replacing } from './directives.js';

/** Takes the last digits of the year with `%`, which keeps a sign. */
export const strftime = replacing('%y', ({ year }) => (year - 1900) % 100);
