import { quoteC } from '../../../case/literals.js';

const LINE_BYTES = 48;
const LONGEST_PERIOD = 64;
const SHORTEST_RUN = 48;

interface Run {
  readonly unit: Uint8Array;
  readonly times: number;
}

/** The repetition that starts at an offset, if it is long enough to be worth folding. */
function runAt(bytes: Uint8Array, start: number): Run | undefined {
  for (let period = 1; period <= LONGEST_PERIOD; period++) {
    let end = start + period;
    while (end < bytes.length && bytes[end] === bytes[end - period]) end++;
    const times = Math.floor((end - start) / period);
    if (times > 2 && times * period >= SHORTEST_RUN)
      return { unit: bytes.subarray(start, start + period), times };
  }
  return undefined;
}

/** What does not repeat comes a line at a time, as runs of one. */
function runsOf(bytes: Uint8Array): Run[] {
  const runs: Run[] = [];
  for (let start = 0; start < bytes.length;) {
    let run = runAt(bytes, start);
    if (!run) {
      let end = start + 1;
      while (end < Math.min(bytes.length, start + LINE_BYTES) && !runAt(bytes, end)) end++;
      run = { unit: bytes.subarray(start, end), times: 1 };
    }
    runs.push(run);
    start += run.unit.length * run.times;
  }
  return runs;
}

/** A C expression that points at these bytes. */
export function bytesExpression(bytes: Uint8Array): string {
  if (bytes.length <= 64) return quoteC(bytes);
  const runs = runsOf(bytes);
  if (runs.every(({ times }) => times === 1)) return runs.map(({ unit }) => quoteC(unit)).join('\n    ');
  const rows = runs.map(({ unit, times }) => `    {${quoteC(unit)}, ${unit.length}, ${times}},\n`);
  return `join_runs(${bytes.length}, (struct run[]){\n${rows.join('')}  })`;
}
