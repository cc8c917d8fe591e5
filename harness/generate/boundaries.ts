import { type Frame, Kind } from '../case/frame.js';
import { overlaps } from '../contract/check.js';
import type { Contract } from '../contract/contract.js';
import type { Parameter } from '../contract/type.js';

const enum General {
  Empty,
  HighByte,
  Past256,
  Past65536,
  NulInside,
  Unterminated,
  ZeroCount,
  HugeCount,
  NulCharacter,
  OutsideByte,
  ExactFit,
  OverlapUp,
  OverlapDown,
  Unaligned,
  EndOfMemory,
}

/** The main input: the first, or of those that the contract measures itself the last, which follows its key. */
function textOf({ inputs }: Contract): Parameter | undefined {
  return inputs.findLast(({ reads }) => reads) ?? inputs.at(0);
}

/** The classes that a contract's parameters give it, in the order of `General`. One that does not apply is false. */
function generalClasses(contract: Contract): (string | false)[] {
  const { params, pointers, characters, unit, overlap, cases } = contract;
  const text = textOf(contract);
  const bounded = text !== undefined && text.boundAt >= 0;
  const count = params.find(({ isCount }) => isCount);
  const grows = text?.fixed === Infinity;
  return [
    grows && (bounded || text.untilAt < 0) && 'empty',
    text !== undefined && 'high byte',
    grows && 'past 256',
    grows && 'past 65,536',
    bounded && 'NUL inside the bound',
    bounded && text.isString && 'unterminated',
    count !== undefined && count.min <= 0 && `${count.name} of 0`,
    count?.huge === true && `huge ${count.name}`,
    characters.length > 0 && 'NUL character',
    characters.length > 0 && unit === 1 && params[characters[0]].max > 255 && 'character outside a byte',
    pointers.some(({ writes }) => writes) && 'exact fit',
    overlap && pointers.length > 1 && 'overlap upwards',
    overlap && pointers.length > 1 && 'overlap downwards',
    (pointers.length > 0 || cases.write !== undefined) && 'unaligned',
    (pointers.length > 0 || cases.write !== undefined) && 'end of memory',
  ];
}

/** Counts the cases that fall in each of a contract's boundary classes. */
export class Boundaries {
  private readonly totals = new Int32Array(General.EndOfMemory + 1);
  /** The general classes of the latest cases, which neighbours mostly share, and how many those are. */
  private set = 0;
  private run = 0;
  private revision = -1;
  private readonly own = Object.entries(this.contract.cases.boundaries ?? {});
  private readonly ownCounts = new Int32Array(this.own.length);
  /** The positions of the arguments that the general classes are about, or -1. */
  private readonly text = textOf(this.contract)?.position ?? -1;
  private readonly bound = textOf(this.contract)?.boundAt ?? -1;
  private readonly amount = this.contract.params.findIndex(({ isCount }) => isCount);
  private readonly character = this.contract.characters.at(0) ?? -1;
  private readonly written = this.contract.pointers.find(({ writes }) => writes)?.position ?? -1;
  private readonly raw = textOf(this.contract)?.isRaw ?? false;
  private mixed = 0;
  /** Which of the contract's own classes the latest case was in, and whether it mixed functions. */
  private readonly latest = new Uint8Array(this.own.length);
  private wasMixed = false;

  constructor(private readonly contract: Contract) {}

  /** Counts the frame's case, which the contract has just measured. */
  add(frame: Frame): void {
    if ((this.wasMixed = frame.mixed)) return void this.mixed++;
    const high = this.text < 0 ? 0 : +(frame.args[this.text].highUnits > 0) << General.HighByte;
    // No other class depends on which bytes a text has.
    const set =
      (frame.revision === this.revision ? this.set & ~(1 << General.HighByte) : this.classesOf(frame)) | high;
    this.revision = frame.revision;
    if (set !== this.set) this.endRun(set);
    this.run++;
    for (let i = 0; i < this.own.length; i++)
      this.ownCounts[i] += this.latest[i] = this.own[i][1](frame) ? 1 : 0;
  }

  /** Leaves out the latest case, which turned out not to be compared. */
  takeBack(): void {
    if (this.wasMixed) return void this.mixed--;
    this.run--;
    for (let i = 0; i < this.own.length; i++) this.ownCounts[i] -= this.latest[i];
  }

  /** Every class, with 0 for one that was never reached. */
  counts(): Record<string, number> {
    this.endRun(0);
    const general = generalClasses(this.contract).flatMap((name, bit) =>
      name === false || this.contract.cases.lacks?.includes(name) ? [] : [[name, this.totals[bit]] as const],
    );
    return Object.fromEntries([
      ...general,
      ...(this.mixed > 0 ? [['with other functions', this.mixed] as const] : []),
      ...this.own.map(([name], i) => [name, this.ownCounts[i]] as const),
    ]);
  }

  private classesOf(frame: Frame): number {
    const { args } = frame;
    let set =
      (+(frame.blocks[0].align !== 0) << General.Unaligned) |
      (+(frame.lastBlock >= 0) << General.EndOfMemory);
    if (this.text >= 0) {
      const { length, size, extent } = args[this.text];
      const span = this.raw ? extent : length;
      set |=
        (+(span === 0) << General.Empty) |
        (+(span > 256) << General.Past256) |
        (+(span > 65536) << General.Past65536);
      set |= +(length === size) << General.Unterminated;
      if (this.bound >= 0)
        set |= (+(length < size) & +(length < args[this.bound].value)) << General.NulInside;
    }
    if (this.amount >= 0)
      set |=
        (+(args[this.amount].value === 0) << General.ZeroCount) |
        (+(args[this.amount].value >= 2 ** 31) << General.HugeCount);
    if (this.character >= 0) {
      const { value } = args[this.character];
      set |=
        (+((this.contract.unit === 1 ? value & 0xff : value) === 0) << General.NulCharacter) |
        (+(value >>> 8 !== 0) << General.OutsideByte);
    }
    if (this.written >= 0) {
      const target = args[this.written];
      set |= (+(target.kind === Kind.Pointer) & +(target.extent === target.size)) << General.ExactFit;
      if (this.contract.overlap && this.text >= 0 && overlaps(target, args[this.text])) {
        set |=
          (+(target.value > args[this.text].value) << General.OverlapUp) |
          (+(target.value < args[this.text].value) << General.OverlapDown);
      }
    }
    return set;
  }

  private endRun(next: number): void {
    for (let rest = this.set; rest !== 0; rest &= rest - 1)
      this.totals[31 - Math.clz32(rest & -rest)] += this.run;
    this.set = next;
    this.run = 0;
  }
}
