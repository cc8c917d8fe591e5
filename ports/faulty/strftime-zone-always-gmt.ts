import { rewriting } from './directives.js';

/** Calls every time zone GMT. */
export const strftime = rewriting((directive) => (directive === '%Z' ? 'GMT' : directive));
