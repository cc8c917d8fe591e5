import { join } from 'node:path';
import { execa } from 'execa';
import { HarnessError } from '../harness/base/errors.js';
import { packagePath } from '../harness/base/package.js';
import { MAX_LEN, type Workload } from './workload.js';

/** Builds strncpy.c and runs so many copies of it at once, or says why it cannot be built. */
export async function libFuzzerStrncpy(
  scratch: string,
  seconds: number,
  copies: number,
): Promise<Workload | { skipped: string }> {
  const version = await execa('clang', ['-dumpversion'], { reject: false });
  if (version.failed) return { skipped: 'clang is not installed (on Debian: apt-get install clang)' };

  const program = join(scratch, 'strncpy-fuzzer');
  const flags = ['-O2', '-fno-builtin', '-fsanitize=fuzzer', `-DMAX_LEN=${MAX_LEN}`];
  const build = await execa('clang', [...flags, packagePath('bench/strncpy.c'), '-o', program], {
    reject: false,
  });
  if (build.stderr.includes('libclang_rt'))
    return {
      skipped: "clang's libFuzzer runtime is not installed (on Debian: apt-get install libclang-rt-dev)",
    };
  if (build.failed) return { skipped: `clang could not build the harness: ${build.stderr.split('\n')[0]}` };

  // The first byte of an input is `n`. Without -len_control=0, inputs would stay short for most of the run.
  const options = [`-max_len=${MAX_LEN + 1}`, '-len_control=0', `-max_total_time=${seconds}`];
  const runs = await Promise.all(
    Array.from({ length: copies }, async (_, i) => {
      const run = await execa(program, [`-seed=${i + 1}`, ...options], { cwd: scratch, reject: false });
      if (run.failed) throw new HarnessError(`The libFuzzer harness failed:\n${run.stderr}`);
      const [cases, lengths, counts] = run.stdout.split(' ').map(Number);
      return {
        rate: (1000 * cases) / run.durationMs,
        meanLength: lengths / cases,
        meanCount: counts / cases,
      };
    }),
  );
  return { ...runs[0], rate: runs.reduce((sum, { rate }) => sum + rate, 0) };
}
