import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { returns } from '../../contract/returns.js';
import { asctime_r } from './asctime.js';
import { timeT, toFields, toSeconds } from './convert.js';
import { strptime, weekdayOfYearZero } from './parse.js';
import { shortCentury, strftime } from './print.js';

export const times: Family = {
  contracts: {
    gmtime_r: toFields(false),
    timegm: toSeconds(false),
    localtime_r: toFields(true),
    mktime: toSeconds(true),
    strftime,
    strptime,
    asctime_r,
    difftime: contract({ params: { end: timeT, start: timeT }, returns: returns.double }),
  },
  defects: [shortCentury, weekdayOfYearZero],
};
