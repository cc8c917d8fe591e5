// A `struct tm` that is printed.
import type { Case } from '../../case/case.js';
import type { Operand } from '../../case/frame.js';
import { setting, type Traits } from '../../contract/traits.js';
import { daysTo, yearTrait } from './calendar.js';
import { FIELD_NAMES, fieldOf, fieldsIn, isInRange, tm, Tm } from './tm.js';

export function outOfRange(fields: Operand, isRead: (field: Tm) => boolean): string | undefined {
  for (let field = Tm.Sec; field <= Tm.Yday; field++)
    if (!isInRange(field, fieldOf(fields, field)) && isRead(field))
      return `${FIELD_NAMES[field]} in its range, but it is ${fieldOf(fields, field)}`;
  return undefined;
}

function dateTraits(subject: Case, position: number): Traits {
  const fields = fieldsIn(subject, position);
  const year = 1900 + fields[Tm.Year];
  // The ISO week is that of its Thursday.
  const thursday = fields[Tm.Yday] + 3 - ((fields[Tm.Wday] + 6) % 7);
  return [
    yearTrait(year),
    (thursday < 0 || thursday >= daysTo(year + 1, 0, 1) - daysTo(year, 0, 1)) &&
      setting('week of another year'),
    fields[Tm.Sec] === 60 && 'leap second',
    fields[9] !== 0 && 'offset',
  ];
}

export const dated = (position: number, more: Parameters<typeof tm>[2]): ReturnType<typeof tm> =>
  tm('in', true, { traits: (subject) => dateTraits(subject, position), ...more });
