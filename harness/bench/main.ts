// Prints the figures of docs/performance.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fuzz } from '../campaign/fuzz.js';
import { Session } from '../campaign/worker/session.js';
import { loadAddon } from '../execute/addon.js';
import { STATUS_WORDS } from '../execute/status.js';
import { stockStrncpyRate } from './stock.js';

const SECONDS = 5;
const out = mkdtempSync(join(tmpdir(), 'libcdiff-bench-'));
const session = await Session.open(loadAddon(), new Int32Array(STATUS_WORDS), {
  port: undefined,
  timeoutMs: 1000,
});
const stock = stockStrncpyRate(session.judge('strncpy'), SECONDS);
const { summary } = await fuzz({
  functions: ['strncpy'],
  maxLen: 64,
  jobs: 1,
  seed: 1,
  timeMs: 1000 * SECONDS,
  out,
});
const ours = summary.cases / summary.seconds;
rmSync(out, { recursive: true });
console.log(`strncpy, --max-len 64 --jobs 1: ${Math.round(ours)} cases a second`);
console.log(
  `stock fast-check: ${Math.round(stock)} cases a second; libcdiff is ${(ours / stock).toFixed(1)} times that`,
);
