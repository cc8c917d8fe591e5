import { formatTime } from '../time/format.js';
import { replacing } from './directives.js';

/** Never gives the first days of January the last ISO week of the year before. */
export const strftime = replacing('%V', (tm) => (tm.yday < 3 ? 1 : Number(formatTime('%V', tm))));
