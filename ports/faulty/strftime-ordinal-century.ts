import { replacing } from './directives.js';

/** Gives 2022 the century 21. */
export const strftime = replacing('%C', ({ year }) => Math.ceil(year / 100));
