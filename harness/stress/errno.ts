// An earlier call has left its errno.
import { ERANGE, errnoNumber } from '../case/errno.js';
import { Header } from '../oracle/fields.js';
import { type Condition, withField } from './condition.js';

/** Those that our functions set, and so may look for. */
const STALE = ['ERANGE', 'ERANGE', 'ERANGE', 'EINVAL', 'ENOMEM', 'EILSEQ', 'EDOM', 'EOVERFLOW'].map(
  (name) => errnoNumber(name) as number,
);

export const errno: Condition = {
  suits: () => true,
  draw: ({ rng }) => (rng.oneIn(4) ? rng.pick(STALE) : 0),
  simpler: () => [ERANGE],
  oracle: (oracle, { executor }) =>
    withField(oracle, Header.FirstErrno, () => executor.frame.conditions?.errno ?? 0),
  port:
    (port, { executor }) =>
    (env, ...args) => {
      if (executor.callIndex === 0) env.errno = executor.frame.conditions?.errno ?? 0;
      return port(env, ...args);
    },
};
