import type { Rng } from '../../base/rng.js';
import { type Block, type Frame, Kind } from '../../case/frame.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { drawLength, drawNear } from '../../contract/ingredients/lengths.js';
import { allTexts, product, upTo } from '../../contract/scope.js';
import type { Cases, ScopePart } from '../../contract/spec.js';
import { addBytes, addCall, addSlot, sizeArg } from '../calls.js';
import { bytesFor, readAt } from './utf8.js';

const EDGES = [
  0x7f, 0x80, 0xff, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xfeff, 0xfffd, 0xfffe, 0xffff, 0x10000, 0x10ffff,
];
/** By length. */
const GREATEST = [0x7f, 0x7ff, 0xffff, 0x10ffff];
const FLAWED = [0xd800, 0xdbff, 0xdc00, 0xdfff, 0x110000, 0x1fffff, 0x200000, 0x7fffffff];

/** A character of any length, and never NUL. */
export function drawCharacter(rng: Rng): number {
  const unit = rng.oneIn(4) ? rng.pick(EDGES) : 1 + rng.below(rng.pick(GREATEST));
  return unit >> 11 === 0x1b ? 0xe9 : unit;
}

const drawUnit = (rng: Rng, flawed: boolean): number =>
  !flawed ? drawCharacter(rng) : rng.oneIn(8) ? -1 - rng.below(2) : rng.pick(FLAWED);

/** A flawed one is too long for its value, has a value that is no character, is cut short, or has a wrong byte. */
function writeSequence({ rng, palette }: Draw, block: Block, flawed: boolean): void {
  const roll = flawed ? rng.below(4) : -1;
  const unit = roll === 0 ? rng.pick(FLAWED) : roll === 1 && rng.oneIn(4) ? 0 : drawCharacter(rng);
  const length = bytesFor(unit) + Number(roll === 1);
  const start = block.length;
  block.push(length === 1 ? unit : (0xff00 >> length) | (unit >>> (6 * (length - 1))));
  for (let i = length - 2; i >= 0; i--) block.push(0x80 | ((unit >>> (6 * i)) & 0x3f));
  if (roll === 2 && length > 1) block.length -= 1 + rng.below(length - 1);
  if (roll === 3) block.bytes[start + rng.below(length)] = palette.anyByte();
}

function addState(frame: Frame): Block {
  const state = frame.addBlock('state');
  state.resize(8, 0);
  return state;
}

/** What a function has besides its text. */
export interface Shape {
  readonly stores?: boolean;
  readonly state?: boolean;
}

/** A few characters, given whole or in pieces. A call goes on where the last one's bytes ended, or with the next character. */
function writeCharacters(draw: Draw, { stores, state }: Shape): void {
  const { frame, rng } = draw;
  frame.clear();
  const s = frame.addBlock('s');
  const wc = stores && !rng.oneIn(8) ? frame.addBlock('wc') : null;
  const own = state && !rng.oneIn(8) ? addState(frame) : null;
  const position = Number(stores ?? false);
  const addDecoding = (at: number | undefined, count: number): void => {
    addCall(frame, ...(stores ? [wc] : []), null, sizeArg(count), ...(state ? [own] : []));
    if (at !== undefined) frame.calls[frame.callCount - 1].args[position].point(s, at);
  };
  const isSplit = state && rng.oneIn(2);
  for (let left = isSplit ? rng.between(1, 2) : 1; left > 0; left--) {
    let at = s.length;
    if (rng.oneIn(12)) s.push(0);
    else writeSequence(draw, s, left === 1 && rng.oneIn(3));
    const end = s.length;
    if (left === 1 && rng.oneIn(2)) writeSequence(draw, s, false);
    if (left === 1 && rng.oneIn(16)) s.resize(Math.max(s.length, drawLength(rng, draw.maxLen)), 0x61);
    while (at < end) {
      const count = isSplit ? rng.below(end - at + 1) : rng.oneIn(4) ? rng.below(s.length + 1) : s.length;
      addDecoding(at, at + count === end && left === 1 ? s.length - at : count);
      at = isSplit && frame.callCount < 12 ? at + count : end;
    }
  }
  // Where the state is hidden, a cut character makes a defined case only if a NULL string follows and resets that.
  const isCut = !state && readAt(s.bytes, 0, frame.args[position + 1].value).reading === 'incomplete';
  if (rng.oneIn(isCut ? 2 : 16)) addDecoding(undefined, rng.below(3));
}

const LETTERS = 'a\0\x80\xa0\xbf\xc0\xc2\xe0\xed\xf0\xf4\xff';

export const characterCases = (shape: Shape): Cases => ({
  write: (draw) => writeCharacters(draw, shape),
  scope: () => [
    product(
      'every text of up to 3 bytes from 12 that bound the ranges of UTF-8',
      [allTexts(LETTERS, 3)],
      (frame, [text]) => {
        const s = addBytes(frame, 's', text);
        addCall(
          frame,
          ...(shape.stores ? [frame.addBlock('wc')] : []),
          s,
          sizeArg(text.length),
          ...(shape.state ? [addState(frame)] : []),
        );
      },
    ),
  ],
  boundaries: shape.state ? { 'split across calls': ({ callCount }) => callCount > 1 } : {},
});

export const unitCases = ({ state }: Shape): Cases => ({
  write({ frame, rng }) {
    frame.clear();
    const s = rng.oneIn(32) ? null : frame.addBlock('s');
    addCall(
      frame,
      s,
      rng.oneIn(16) ? 0 : drawUnit(rng, rng.oneIn(4)),
      ...(state ? [rng.oneIn(8) ? null : addState(frame)] : []),
    );
  },
  scope: () => [
    product(
      'every wide character up to U+0900, and those at the ends of its ranges',
      [[...upTo(0x900), ...EDGES, ...FLAWED, -1]],
      (frame, [unit]) => addCall(frame, frame.addBlock('s'), unit, ...(state ? [addState(frame)] : [])),
    ),
  ],
});

function addConversion(
  frame: Frame,
  text: Block,
  room: number | undefined,
  { state }: Shape,
  ownState = true,
): void {
  const dst = room === undefined ? null : frame.addBlock('dst');
  const last = state ? [ownState ? addState(frame) : null] : [];
  addCall(frame, dst, state ? addSlot(frame, 'src', text) : text, sizeArg(room ?? 0), ...last);
}

export function pushUnit(block: Block, unit: number): void {
  block.view.setInt32(block.length, unit, true);
  block.length += 4;
}

const PERIOD = 31;

/** A string, now and then with one flaw, and room that ends near its end or inside it. */
function writeString(draw: Draw, shape: Shape, fromWide: boolean): void {
  const { frame, rng, maxLen } = draw;
  frame.clear();
  const text = frame.addBlock('text');
  const count = drawLength(rng, maxLen);
  const flawAt = rng.oneIn(4) ? rng.below(count) : -1;
  const limit = maxLen * (fromWide ? 4 : 1);
  let needed = 0;
  let period = { bytes: 0, needed };
  for (let i = 0; i < count && text.length < limit; i++) {
    // Far from its ends and its flaw, a long string repeats its start.
    if (i === PERIOD) period = { bytes: text.length, needed };
    if (
      i >= PERIOD &&
      i + 2 * PERIOD < count &&
      (flawAt < i || flawAt > i + PERIOD) &&
      text.length + period.bytes < limit
    ) {
      text.pushFrom(text, 0, period.bytes);
      needed += period.needed;
      i += PERIOD - 1;
      continue;
    }
    const unit = fromWide ? drawUnit(rng, i === flawAt) : 0;
    if (fromWide) pushUnit(text, unit);
    else writeSequence(draw, text, i === flawAt);
    needed += fromWide ? bytesFor(unit) : 1;
  }
  text.resize(text.length + (fromWide ? 4 : 1), 0);
  const room = rng.oneIn(4) ? rng.below(needed + 1) : Math.max(0, drawNear(rng, needed + rng.below(2)));
  addConversion(frame, text, rng.oneIn(6) ? undefined : room, shape, !rng.oneIn(8));
}

function stringScope(shape: Shape, fromWide: boolean): ScopePart[] {
  const units = ['a', '\xe9', '\u20ac', '\ud800'].map((letter) =>
    Buffer.from(`${letter}\0`, 'utf16le').toString('latin1'),
  );
  const texts = allTexts(fromWide ? units : ['a', '\xc3\xa9', '\xe2\x82\xac', '\xe2\x82', '\xff'], 3);
  return [
    product(
      'every string of up to 3 characters, short, long and flawed, with every size up to 7 and with no destination',
      [texts, [undefined, ...upTo(7)]],
      (frame, [text, room]) =>
        addConversion(frame, addBytes(frame, 'text', text + '\0'.repeat(fromWide ? 4 : 1)), room, shape),
    ),
  ];
}

export const stringCases = (shape: Shape, fromWide: boolean): Cases => ({
  write: (draw) => writeString(draw, shape, fromWide),
  scope: () => stringScope(shape, fromWide),
  boundaries: { 'no destination': ({ args }) => args[0].kind === Kind.Null },
});
