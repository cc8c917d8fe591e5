import fc from 'fast-check';
import { UNTOUCHED } from '../../harness/case/case.js';
import { Kind } from '../../harness/case/frame.js';
import type { Judge } from '../../harness/compare/judge.js';
import type { Env } from '../../ports/types.js';
import { mean } from '../statistics.js';
import type { Workload } from '../workload.js';
import { bytes, count } from './arbitraries.js';

/**
 * Cases a second of the harness that one would write by hand for `strncpy`: stock arbitraries, one case a run,
 * and a fresh memory for the port. It calls glibc through our addon, which is faster than passing Buffers.
 */
export function stockStrncpy({ executor, target }: Judge, seconds: number): Workload {
  const { frame } = executor;
  const property = fc.property(bytes, count, (text, n) => {
    const src = Buffer.concat([text, Buffer.of(0)]);
    const mem = new Uint8Array(1 + n + src.length).fill(UNTOUCHED);
    mem.set(src, 1 + n);
    const env: Env = {
      mem,
      view: new DataView(mem.buffer),
      errno: 0,
      malloc: () => 0,
      free: () => undefined,
    };
    const returned = target.port(env, 1, 1 + n, n);

    frame.clear();
    const [call, dst, source] = [frame.addCall(), frame.addBlock('dst'), frame.addBlock('src')];
    dst.resize(n, UNTOUCHED);
    source.bytes.set(src);
    source.length = src.length;
    call.add().point(dst);
    call.add().point(source);
    call.add().set(Kind.Size, n);
    executor.start(target);
    const expected = executor.arena.oracle.slice(dst.address, dst.address + n);
    executor.addon.clearBlocks();
    return returned === 1 && Buffer.compare(expected, mem.subarray(1, 1 + n)) === 0;
  });
  const numRuns = 20_000;
  const started = performance.now();
  let cases = 0;
  for (; performance.now() - started < 1000 * seconds; cases += numRuns)
    fc.assert(property, { numRuns, seed: cases });
  const rate = (1000 * cases) / (performance.now() - started);

  const sample = fc.sample(fc.tuple(bytes, count), { numRuns, seed: 0 });
  return {
    rate,
    meanLength: mean(sample.map(([text]) => [...text, 0].indexOf(0))),
    meanCount: mean(sample.map(([, n]) => n)),
  };
}
