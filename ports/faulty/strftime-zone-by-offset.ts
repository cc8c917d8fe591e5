import { rewriting } from './directives.js';

/** Has a name only for an offset of 0, and prints any other as `Intl` does for most zones. */
export const strftime = rewriting((directive, { gmtoff }) =>
  directive === '%Z' && gmtoff !== 0 ? `GMT${gmtoff > 0 ? '+' : ''}${gmtoff / 3600}` : directive,
);
