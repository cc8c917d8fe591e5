// The time zone of the process. Node passes `TZ` on to glibc and to `Date`.
import type { Frame } from '../case/frame.js';
import type { Addon } from './addon.js';

/** Reading it back from the environment would be slow. */
let current = '';

export function enterZone(zone = 'UTC'): void {
  if (zone !== current) process.env.TZ = current = zone;
}

export function localOffset(
  addon: Addon,
  zone: string | undefined,
  seconds: number,
): ReturnType<Frame['localOffset']> {
  enterZone(zone);
  const packed = addon.localOffset(seconds);
  return { offset: packed >> 1, summer: (packed & 1) === 1 };
}
