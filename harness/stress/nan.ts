// Every NaN among the arguments has its sign bit set.
import { isRealKind } from '../case/frame.js';
import { Header } from '../oracle/fields.js';
import { type Condition, withField } from './condition.js';

/** V8 keeps the bits of a number until it is stored in an array of doubles. */
const NEGATIVE_NAN = new DataView(Uint8Array.of(0xff, 0xf8, 0, 0, 0, 0, 0, 0).buffer).getFloat64(0);

export const nan: Condition = {
  suits: ({ kinds, variadic }) => kinds.some(isRealKind) || variadic?.areOutputs === false,
  changes: 'argument',
  draw({ frame, rng }, { params }) {
    if (!rng.oneIn(12)) return 0;
    const { args, count } = frame.calls[0];
    const reals = args.filter(
      ({ kind }, i) =>
        i < count &&
        isRealKind(kind) &&
        (i >= params.length || (params[i].min === -Infinity && params[i].max === Infinity)),
    );
    if (reals.length > 0) rng.pick(reals).value = NaN;
    return Number(reals.length > 0);
  },
  oracle: (oracle) => withField(oracle, Header.NegativeNan, () => 1),
  port:
    (port) =>
    (...all) => {
      for (let i = 1; i < all.length; i++) if (Number.isNaN(all[i])) all[i] = NEGATIVE_NAN;
      return port(...all);
    },
};
