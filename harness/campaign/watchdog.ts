import { readFileSync } from 'node:fs';
import { orUndefined } from '../base/errors.js';

export const POLL_MS = 25;
const CLOCK_TICK_MS = 10;

const readProc = (path: string): string => orUndefined(() => readFileSync(path, 'latin1')) ?? '';

/** Node's heap limit leaves out typed arrays, so the cap is on resident memory. */
export function residentMegabytes(pid: number): number {
  return Number(/^VmRSS:\s*(\d+)/m.exec(readProc(`/proc/${pid}/status`))?.[1] ?? 0) / 1024;
}

/**
 * Measures how long a worker has been on one case. Only time that it ran or chose to sleep counts, so neither a
 * busy machine nor a suspended process looks like a hang.
 */
export class StallClock {
  private tick = -1;
  private stalledMs = 0;
  private cpuMs = 0;
  private wallMs = performance.now();

  constructor(private readonly pid: number) {}

  read(tick: number): number {
    const stat = readProc(`/proc/${this.pid}/stat`);
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const cpuMs = (Number(fields[11]) + Number(fields[12])) * CLOCK_TICK_MS;
    const wallMs = performance.now();
    const elapsed = wallMs - this.wallMs;
    const asleep = fields[0] === 'S' || stat === '';
    const spent = asleep
      ? Math.min(elapsed, 4 * POLL_MS)
      : Math.min(elapsed + CLOCK_TICK_MS, cpuMs - this.cpuMs);
    this.stalledMs = tick === this.tick ? this.stalledMs + spent : 0;
    [this.tick, this.cpuMs, this.wallMs] = [tick, cpuMs, wallMs];
    return this.stalledMs;
  }
}
