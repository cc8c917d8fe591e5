// What a module is given for the functions that it imports. Nothing here reaches a file, a clock or the environment.
import { asLoadFailure } from '../../execute/load-failures.js';

type Import = (...args: number[]) => number | void;

const [SUCCESS, BAD_DESCRIPTOR, UNSUPPORTED] = [0, 8, 52];
const CHARACTER_DEVICE = 2;

/** What `proc_exit` throws. */
export class Exit extends Error {
  override readonly name = 'Exit';
}

/** Standard input is empty, and what is written to the other two streams goes to the worker's standard error. */
function wasi(name: string, memory: WebAssembly.Memory): Import {
  const bytes = (at: number, length: number): Buffer => Buffer.from(memory.buffer, at >>> 0, length);
  const zeroing = (...ranges: [at: number, length: number][]): number => {
    for (const [at, length] of ranges) bytes(at, length).fill(0);
    return SUCCESS;
  };
  const onStream =
    (call: Import): Import =>
    (descriptor, ...args) =>
      descriptor >= 0 && descriptor <= 2 ? call(...args) : BAD_DESCRIPTOR;
  if (/^(args|environ)_sizes_get$/.test(name)) return (count, size) => zeroing([count, 4], [size, 4]);
  if (/^(args_get|environ_get|sched_yield)$/.test(name)) return () => SUCCESS;
  if (name.startsWith('clock_')) return (...args) => zeroing([args[args.length - 1], 8]);
  switch (name) {
    case 'random_get':
      return (at, length) => (bytes(at, length).fill('libcdiff'), SUCCESS);
    case 'proc_exit':
      return (code) => {
        throw new Exit(`the module exits with status ${code}`);
      };
    case 'fd_read':
      return onStream((_vectors, _count, read) => zeroing([read, 4]));
    case 'fd_fdstat_get':
      return onStream((stat) => ((bytes(stat, 24).fill(0)[0] = CHARACTER_DEVICE), SUCCESS));
    case 'fd_write':
      return onStream((vectors, count, written) => {
        const parts = Array.from({ length: count }, (_, i) => bytes(vectors + 8 * i, 8));
        const text = Buffer.concat(parts.map((part) => bytes(part.readUint32LE(0), part.readUint32LE(4))));
        process.stderr.write(text);
        bytes(written, 4).writeUint32LE(text.length);
        return SUCCESS;
      });
    default:
      return () => (/^(fd|path|sock)_/.test(name) ? BAD_DESCRIPTOR : UNSUPPORTED);
  }
}

/** Emscripten's and AssemblyScript's, which only tell the host something or ask it for a seed. */
const HARMLESS = /^(emscripten_notify_memory_growth|trace|seed|console\.\w+)$/;
const FAILING = /abort|assert|panic|throw|exit|trap|segfault/i;

export function importedFunction(space: string, name: string, memory: WebAssembly.Memory): Import {
  if (space.startsWith('wasi_')) return wasi(name, memory);
  if (HARMLESS.test(name)) return () => 1;
  return () => {
    if (FAILING.test(name)) throw new Error(`the module calls ${name}`);
    const advice = name.includes('emscripten') ? ' Name its .js file as the port.' : '';
    throw asLoadFailure(
      new Error(`the module calls its import ${space}.${name}, which libcdiff does not provide.${advice}`),
    );
  };
}
