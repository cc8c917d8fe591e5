import { replacing } from './directives.js';

/** Has an hour 00 on the 12-hour clock. */
export const strftime = replacing('%I', ({ hour }) => hour % 12);
