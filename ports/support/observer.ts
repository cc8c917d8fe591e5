// What an adapter and the fuzzer tell each other. With any other `Env`, there is no observer.
import type { Env, Ptr } from '../types.js';
import { readString } from './env.js';

const OBSERVER = Symbol.for('libcdiff.observer');

export interface Observer {
  call: { name: string; inner: unknown; args: unknown[]; gave: unknown[] } | undefined;
  isTerminated(s: Ptr): boolean;
}

export function observerOf(env: Env): Observer | undefined {
  return (env as { [OBSERVER]?: Observer })[OBSERVER];
}

/**
 * A string that need not end within its bound. Past the bound lies memory that is no part of the call, unless the
 * string is known to end there: then it is given whole, which shows a function that ignores the bound.
 */
export function boundedString(env: Env, s: Ptr, bound: number): string {
  return readString(env, s, observerOf(env)?.isTerminated(s) ? Infinity : bound);
}
