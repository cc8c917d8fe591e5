import { replacing } from './directives.js';

/** Pads `%e` with a zero. */
export const strftime = replacing('%e', ({ mday }) => mday);
