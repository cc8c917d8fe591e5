import { orUndefined } from '../base/errors.js';
import { Phase } from '../base/status.js';
import type { Contract } from '../contract/contract.js';
import type { Addon } from './addon.js';
import { Header } from './fields.js';

export const GLIBC = 'libc.so.6';

/** Paths are from the working folder. */
export interface Build {
  sources: string[];
  flags: string[];
  /** The source that must be compiled together with a caller, as it gives the function no symbol. */
  include?: string;
}

/** A C function that answers cases: glibc's, libbsd's, musl's or a project's own. */
export interface Oracle {
  /** Where it comes from, for a reader. */
  readonly library: string;
  /** For a project's own C: its declaration, and how it is built. */
  readonly prototype?: string;
  readonly build?: Build;
  /** Whose time its calls take. The watchdog ends a worker whose oracle hangs. */
  readonly phase: Phase;
  /** It may write far from the case, so all its memory is looked at. */
  readonly mayStray: boolean;
  /** The number under which a plan calls another function of the same library. */
  numberOf(contract: Contract): number;
  /** Copies the blocks into both memories and makes the plan's calls. 1 when an earlier case had left a mark there. */
  run(header: Int32Array): 1 | undefined;
}

/**
 * A function in this process. With `blockSize` its faults are caught: that is the function that tells the size of a
 * block that it allocated, or -1.
 */
export function loadedOracle(addon: Addon, id: number, library: string, blockSize?: number): Oracle {
  const [guarded, sizer] = [Number(blockSize !== undefined), blockSize ?? -1];
  const numbers = new Map<Contract, number>();
  return {
    library,
    numberOf(contract) {
      const { file = GLIBC, symbol = contract.name } = contract.binding;
      if (!numbers.has(contract)) numbers.set(contract, addon.lookup(file, symbol) ?? -1);
      return numbers.get(contract) as number;
    },
    phase: Phase.Oracle,
    mayStray: guarded === 1,
    run(header) {
      header[Header.Function] = id;
      header[Header.Guarded] = guarded;
      header[Header.BlockSizeFunction] = sizer;
      return addon.run();
    },
  };
}

/** Looks the function up at run time, so that it is this machine's. A string says why there is none. */
export function findOracle(addon: Addon, { name, binding }: Contract): Oracle | string {
  const { symbol = name, file = GLIBC, fallback, utf8 } = binding;
  if (utf8 && !addon.hasUtf8()) return 'glibc finds no C.UTF-8 locale on this machine';
  const id = addon.lookup(file, symbol);
  if (id !== undefined) return loadedOracle(addon, id, 'glibc');
  if (!fallback) return `glibc ${addon.glibcVersion} has no ${symbol}`;
  const spare = orUndefined(() => addon.lookup(fallback.library, symbol));
  if (spare !== undefined) return loadedOracle(addon, spare, fallback.name);
  return `glibc has it from ${fallback.since}, this is ${addon.glibcVersion}, and ${fallback.name} is not installed`;
}
