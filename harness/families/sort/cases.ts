import { type Block, Kind } from '../../case/frame.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { drawLength, drawPosition } from '../../contract/ingredients/lengths.js';
import { allTexts, product } from '../../contract/scope.js';
import type { Cases, ScopePart } from '../../contract/spec.js';
import { addBytes, addCall, sizeArg } from '../calls.js';
import { type Comparator, COMPARATORS } from './comparators.js';

const SIZES = [1, 1, 2, 3, 4, 4, 4, 5, 7, 8, 8, 12, 16, 17, 32, 33, 65, 257];
const INTS = [0, 1, -1, 2, 9, 10, 100, 255, 256, 65536, 2 ** 31 - 1, -(2 ** 31)];

function writeKey(
  { rng, palette }: Draw,
  { width }: Comparator,
  block: Block,
  at: number,
  spread: number,
): void {
  if (width === 1) block.bytes[at] = spread === 0 ? palette.letter() : rng.below(spread);
  else
    block.view.setInt32(
      at,
      spread === 0 ? rng.pick(INTS) : spread > 255 ? rng.bits() >> rng.below(32) : rng.below(spread),
      true,
    );
}

/** An array has fewer elements, and a rank times this is exact. */
const PLACES = 2 ** 21;

/** Where the elements start, sorted and with equal ones as they were. Numbers are sorted without a call for each pair. */
function inOrder({ view }: Block, count: number, each: number, { rank }: Comparator): number[] {
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) keys[i] = (rank(view, i * each) + 2 ** 31) * PLACES + i;
  keys.sort();
  const starts: number[] = [];
  for (let i = 0; i < count; i++) starts.push((keys[i] & (PLACES - 1)) * each);
  return starts;
}

/** Elements with many ties or few, each with a payload of its own, so that losing or tearing one shows. */
function generate(draw: Draw, searching: boolean): void {
  const { frame, rng, palette, maxLen } = draw;
  frame.clear();
  palette.choose(true);
  const which = rng.below(COMPARATORS.length);
  const comparator = COMPARATORS[which];
  const each = Math.max(comparator.width, rng.pick(SIZES));
  const count = drawLength(rng, Math.floor(maxLen / each));
  const key = searching ? frame.addBlock('key') : undefined;
  const base = frame.addBlock('base');
  const spread = rng.pick([0, 0, 3, 16, 256, 256]);
  for (let at = 0; at < count * each + 4; at += 4) base.words[at >> 2] = rng.bits();
  for (let i = 0; i < count; i++) writeKey(draw, comparator, base, i * each, spread);
  base.length = count * each;

  if (searching || rng.oneIn(3)) {
    const starts = inOrder(base, count, each, comparator);
    if (!searching && rng.oneIn(2)) starts.reverse();
    if (!searching && count > 0 && rng.oneIn(2)) starts.push(...starts.splice(drawPosition(rng, count), 1));
    // The elements are gathered behind the array, and then moved down.
    for (const start of starts) base.pushFrom(base, start, each);
    base.splice(0, count * each, 0);
  }
  if (key && count > 0 && !rng.oneIn(3))
    key.pushFrom(base, each * drawPosition(rng, count), comparator.width);
  else if (key) {
    key.length = comparator.width;
    writeKey(draw, comparator, key, 0, spread);
  }

  const call = frame.addCall();
  if (key) call.add().point(key);
  call.add().point(base);
  // The last element then lies past the bound.
  call.add().set(Kind.Size, count > 0 && rng.oneIn(6) ? count - 1 : count);
  call.add().set(Kind.Size, each);
  call.add().set(Kind.Callback, which);
}

function sortScope(searching: boolean): ScopePart[] {
  const arrays = allTexts('abcd', 5).filter((text) => !searching || text === [...text].sort().join(''));
  const description = `every ${searching ? 'sorted ' : ''}array of up to 5 elements with 4 keys${searching ? ', searched for each key' : ''}`;
  return [
    product(
      description,
      [arrays, searching ? [...'`abcde'] : [''], [1, 2]],
      (frame, [keys, wanted, each]) => {
        const key = searching ? [addBytes(frame, 'key', wanted)] : [];
        const base = addBytes(
          frame,
          'base',
          each === 1 ? keys : keys.replace(/./g, (letter, at: number) => letter + at),
        );
        addCall(frame, ...key, base, sizeArg(keys.length), sizeArg(each), {
          kind: Kind.Callback,
          value: COMPARATORS.findIndex(({ width }) => width === 1),
        });
      },
    ),
  ];
}
export const sortCases = (searching: boolean): Cases => ({
  write: (draw) => generate(draw, searching),
  scope: () => sortScope(searching),
});
