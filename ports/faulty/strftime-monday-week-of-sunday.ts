import { replacing } from './directives.js';

/** Counts a Sunday with the week after it for `%W`. */
export const strftime = replacing('%W', ({ yday, wday }) => Math.floor((yday + 8 - wday) / 7));
