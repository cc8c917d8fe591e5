import { adapt } from 'libcdiff/adapters';
import format from 'strftime';

/** Its default locale is American, so the conversions that a locale defines are left out. */
export const strftime = adapt('strftime', format, {
  conversions: 'aAbBCdDeFhHIjklmMnpPRsStTuUwWyYz',
  flags: '-_0',
  widths: false,
});
