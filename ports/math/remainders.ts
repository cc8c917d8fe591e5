// Each remainder is exact, so one function serves `double` and `float`.
import { EDOM, fail } from '../errno.js';
import type { Env, Ptr } from '../types.js';

/** What is left after the quotient is rounded towards zero. */
export function fmod(env: Env, x: number, y: number): number {
  const rest = x % y;
  return Number.isNaN(rest) && !Number.isNaN(x) && !Number.isNaN(y) ? fail(env, EDOM, rest) : rest;
}

/** The remainder for the nearest quotient, the even one at a tie, and that quotient's last three bits. */
function divide(env: Env, x: number, y: number): [rest: number, quotient: number] {
  const divisor = Math.abs(y);
  let rest = Math.abs(fmod(env, x, 8 * divisor));
  let quotient = 0;
  for (const times of [4, 2, 1]) {
    if (rest < times * divisor) continue;
    rest -= times * divisor;
    quotient += times;
  }
  if (2 * rest > divisor || (2 * rest === divisor && quotient % 2 === 1)) {
    rest -= divisor;
    quotient++;
  }
  return [x === 0 ? x * rest : x < 0 ? -rest : rest, x < 0 === y < 0 ? quotient : -quotient];
}

export const remainder = (env: Env, x: number, y: number): number => divide(env, x, y)[0];

/** `remainder`, which also stores the sign and the last three bits of the quotient. */
export function remquo(env: Env, x: number, y: number, quo: Ptr): number {
  const [rest, quotient] = divide(env, x, y);
  env.view.setInt32(quo, quotient, true);
  return rest;
}

export { fmod as fmodf, remainder as remainderf, remquo as remquof };
