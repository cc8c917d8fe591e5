import { replacing } from './directives.js';

/** Starts the first week a day late, in a year that begins on a Sunday. */
export const strftime = replacing('%U', ({ yday, wday }) => Math.floor((yday + 6 - wday) / 7));
