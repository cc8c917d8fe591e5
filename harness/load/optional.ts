// Holds a port to an optional kind of call only if it shows that it takes them.
import type { Env } from '../../ports/types.js';
import { orUndefined } from '../base/errors.js';
import type { Frame } from '../case/frame.js';
import { decline, IN_UTC, type PortFunction } from '../execute/port.js';
import { enterZone } from '../execute/zone.js';
import type { Optional } from '../families/optional.js';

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

function takes(first: PortFunction, optional: Optional, { zone }: Frame): boolean {
  enterZone();
  const taken = orUndefined(() => optional.isTakenBy(first, scratchEnv()));
  enterZone(zone);
  return taken ?? false;
}

/**
 * `first` is the function of the copy in UTC. It is asked within the first case of that kind, so that a hang is
 * watched for. A WebAssembly module can be called only with a case's own memory, so it cannot be asked.
 */
export function asking(
  port: PortFunction,
  first: PortFunction,
  optional: Optional,
  frame: Frame,
): PortFunction {
  const isWasm = IN_UTC in first;
  const reason = `${optional.name}, which ${isWasm ? 'a WebAssembly module is not given' : 'it does not take'}`;
  let taken = isWasm ? false : undefined;
  const own: PortFunction = (env, ...args) => {
    if (!taken && optional.isIn(frame) && !(taken ??= takes(first, optional, frame))) decline(reason);
    return port(env, ...args);
  };
  return Object.assign(own, port);
}
