// Follows the calls of a case along its stream, to learn whether each is defined where it comes.
import { toText } from '../../base/bytes.js';
import { type Block, type Frame, Kind, type Operand } from '../../case/frame.js';
import { numberOf } from '../../contract/contract.js';
import { scanStep, type Taken } from './scan.js';

export const EOF = -1;
export const [SEEK_SET, SEEK_CUR, SEEK_END] = [0, 1, 2];

/** Where a stream stands. With a byte pushed back at its start, that is -1. */
export class Place {
  position = 0;
  pushed = EOF;
  /** A call has failed, and set `errno`. */
  failed = false;
  private readonly bytes: Uint8Array;
  private readonly start: number;
  private readonly length: number;

  constructor(readonly stream: Block) {
    const { target = stream, targetOffset } = stream;
    this.bytes = target.bytes;
    this.start = targetOffset;
    this.length = target.length - targetOffset;
  }

  /** What is left to read. */
  get rest(): string {
    const { bytes, start, position, pushed } = this;
    const text = toText(bytes, start + position + Number(pushed !== EOF), start + this.length);
    return pushed === EOF ? text : String.fromCharCode(pushed) + text;
  }

  /** Up to so many bytes, or to a delimiter. */
  read(most: number, delimiter = -1): void {
    const end = Math.min(this.position + most, this.length);
    for (let byte = -2; this.position < end && byte !== delimiter; this.position++) {
      byte = this.pushed === EOF ? this.bytes[this.start + this.position] : this.pushed;
      this.pushed = EOF;
    }
  }

  move(position: number, pushed = EOF): void {
    this.position = position;
    this.pushed = pushed;
  }

  /** Completes "the function needs ...". */
  step(name: string, args: readonly Operand[], visit?: ScanVisit): string | undefined {
    const { position, pushed, length } = this;
    const isPlaced =
      name === 'ftell' || name === 'fscanf' || (name === 'fseek' && args[2].value === SEEK_CUR);
    if (position < 0 && isPlaced)
      return `no ${name} while a byte is pushed back at the start, where the position is indeterminate`;
    switch (name) {
      case 'fgetc':
        return void this.read(1);
      case 'fgets':
        return void this.read(args[1].value - 1, 0x0a);
      case 'fread':
        return void this.read(args[1].value * args[2].value);
      case 'getline':
      case 'getdelim':
        return void this.read(Infinity, name === 'getline' ? 0x0a : args[2].value);
      case 'rewind':
        return void this.move(0);
      case 'ungetc':
        if (args[0].value === EOF) return undefined;
        this.move(position - 1, args[0].value & 0xff);
        return pushed === EOF ? undefined : 'no second byte pushed back, which C does not promise room for';
      case 'fseek': {
        const target = numberOf(args[1]) + ([0, position, length][args[2].value] ?? NaN);
        if (target > length)
          return 'no seek past the end, which a stream in memory refuses and a file allows';
        this.failed ||= !(target >= 0);
        if (target >= 0) this.move(target);
        return target >= 0 || pushed === EOF ? undefined : 'no seek that fails while a byte is pushed back';
      }
      case 'fscanf': {
        if (this.failed) return 'no fscanf after a call that set errno, which glibc may then clear';
        const taken = scanStep(args[1], this.rest);
        if (typeof taken === 'string') return taken;
        this.read(taken.consumed);
        return visit?.(args, taken);
      }
      default:
        return undefined;
    }
  }
}

export type ScanVisit = (args: readonly Operand[], taken: Taken) => string | undefined;

/** `visit` is shown each call of `fscanf`, with what it takes. */
export function followCalls({ calls, callCount }: Frame, own: string, visit: ScanVisit): string | undefined {
  const places: Place[] = [];
  for (let i = 0; i < callCount; i++) {
    const args = calls[i].given;
    const stream = args.find(({ kind }) => kind === Kind.Resource)?.block;
    if (!stream) return 'a stream in every call';
    const place = places.find((own) => own.stream === stream) ?? (places[places.length] = new Place(stream));
    const problem = place.step(calls[i].function ?? own, args, visit);
    if (problem) return problem;
  }
  return places.some(({ position }) => position < 0)
    ? 'a read after a byte is pushed back at the start, where the position is indeterminate'
    : undefined;
}
