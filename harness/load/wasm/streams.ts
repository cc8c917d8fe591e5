import type { Env, FilePtr, Ptr } from '../../../ports/types.js';
import { decline } from '../../execute/port.js';
import type { Instance } from './instance.js';
import type { Machine } from './machine.js';

/** The words of a port's `FILE`. */
const [NEXT, END, AT_EOF] = [0, 4, 8];
const FILE_BYTES = 1200;
const READING = Uint8Array.of(0x72, 0);

export const showsStreamState = (instance: Instance): boolean =>
  ['ftell', 'feof'].every((name) => instance.functionNamed(name));

/** The module's own `FILE` for each stream of the case in hand. */
export class Streams {
  private readonly open = new Map<FilePtr, { file: Ptr; start: Ptr }>();

  constructor(private readonly machine: Machine) {}

  /** `shift` is how far the module's copy of the case lies from the case, and `scratch` is two spare bytes. */
  fileFor(stream: FilePtr, { view }: Env, shift: number, scratch: Ptr): Ptr {
    const known = this.open.get(stream);
    if (known) return known.file;
    const [start, end] = [NEXT, END].map((word) => view.getUint32(stream + word, true));
    this.machine.bytes.set(READING, scratch);
    const file = (this.machine.call('fmemopen', [start + shift, end - start, scratch]) as number) >>> 0;
    if (file === 0) decline("the module's fmemopen gives no stream");
    this.open.set(stream, { file, start });
    return file;
  }

  /** Writes how far each has been read into the case. */
  report({ view }: Env): void {
    if (this.open.size === 0 || !showsStreamState(this.machine.instance)) return;
    for (const [stream, { file, start }] of this.open) {
      view.setUint32(stream + AT_EOF, Number(this.machine.call('feof', [file]) !== 0), true);
      view.setUint32(stream + NEXT, start + (this.machine.call('ftell', [file]) as number), true);
    }
  }

  close(): void {
    for (const { file } of this.open.values()) this.machine.release('fclose', file, FILE_BYTES);
    this.forget();
  }

  /** A case that ended in a trap has left its streams open, and the restart takes them. */
  forget(): void {
    this.open.clear();
  }
}
