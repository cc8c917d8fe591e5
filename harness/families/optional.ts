import type { Env } from '../../ports/types.js';
import { orUndefined } from '../base/errors.js';
import { enterZone } from '../base/zone.js';
import type { Frame } from '../case/frame.js';
import type { Spec } from '../contract/spec.js';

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

const HEAP_START = 256;
const MEMORY = 256 << 10;

function scratchEnv(): Env {
  const mem = new Uint8Array(MEMORY);
  let top = HEAP_START;
  const malloc = (size: number): number => {
    const [start, end] = [top, top + 16 * Math.ceil((size + 1) / 16)];
    if (!(end <= MEMORY)) return 0;
    top = end;
    return start;
  };
  return { mem, view: new DataView(mem.buffer), errno: 0, malloc, free: () => undefined };
}

/** The port is asked within the first case of that kind, so that a hang is watched for. */
export const declinedUnlessTaken =
  (optional: Optional): Spec['declinesFor'] =>
  (port) => {
    const reason = `${optional.name}, which ${port ? 'it does not take' : 'a WebAssembly module is not given'}`;
    const ask = ({ zone }: Frame): boolean => {
      enterZone();
      const answer = port && orUndefined(() => optional.isTakenBy(port, scratchEnv()));
      enterZone(zone);
      return answer ?? false;
    };
    let taken = port ? undefined : false;
    return (frame) => (!taken && optional.isIn(frame) && !(taken ??= ask(frame)) ? reason : undefined);
  };
