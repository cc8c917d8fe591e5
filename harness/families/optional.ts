import type { Env } from '../../ports/types.js';
import type { Frame } from '../case/frame.js';

/**
 * A kind of call that a port need not take, such as `strftime` with `%Z`. The port is first asked a plain question
 * of that kind. Unless the answer shows that it means to take such calls, they are declined for it.
 */
export interface Optional {
  /** For the summary's count of declined cases. */
  readonly name: string;
  isIn(frame: Frame): boolean;
  /** `env` has memory of its own, and its first 256 bytes are free for the question. A throw counts as false. */
  isTakenBy(port: (env: Env, ...args: unknown[]) => unknown, env: Env): boolean;
}
