import { contract } from '../../contract/declare.js';
import { returns } from '../../contract/returns.js';
import { product, upTo } from '../../contract/scope.js';
import { refined } from '../../contract/type.js';
import { output } from '../../contract/types/text.js';
import { addCall } from '../calls.js';
import { dated, outOfRange } from './dates.js';
import { drawYear, fieldOf, settleDate, Tm, writeDate } from './tm.js';

/**
 * POSIX leaves the call undefined where its text needs more than 26 bytes, so no case is made with a longer year.
 * glibc fails cleanly there, so a stored case that has one still runs.
 */
const hasRoomFor = (year: number): boolean => year >= -999 && year <= 9999;

export const asctime_r = contract({
  params: {
    tm: dated(0, {
      fit: ({ args }) => (settleDate(args[0]), hasRoomFor(1900 + fieldOf(args[0], Tm.Year))),
      check: ({ args }) => outOfRange(args[0], (field) => field !== Tm.Yday),
    }),
    dst: refined(output(), { c: 'char', blank: (_, result) => (result === 0 ? [[0, 26]] : []) }),
  },
  returns: { ...returns.pointer, c: 'char *' },
  writes: { dst: () => 26 },
  cases: {
    write({ frame, rng }) {
      frame.clear();
      const fields = frame.addBlock('tm');
      writeDate(rng, fields, rng.oneIn(16) ? rng.between(-999, 999) : drawYear(rng));
      addCall(frame, fields, frame.addBlock('dst'));
    },
    scope: () => [
      product('every day of 2000', [upTo(11), upTo(31, 1)], (frame, [month, day]) => {
        const fields = frame.addBlock('tm');
        fields.resize(56, 0);
        fields.words.set([day, month, 100], Tm.Mday);
        addCall(frame, fields, frame.addBlock('dst'));
      }),
    ],
    boundaries: { 'before 1000': ({ args }) => fieldOf(args[0], Tm.Year) < -900 },
  },
});
