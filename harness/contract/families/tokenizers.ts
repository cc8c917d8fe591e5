import { type Case, isPointer } from '../../case/case.js';
import { type Block, BlockKind, type Frame, Kind } from '../../case/frame.js';
import type { Draw } from '../ingredients/draw.js';
import { drawLength } from '../ingredients/lengths.js';
import { set } from '../ingredients/relations.js';
import { param, pointerSlot, Role, string } from '../params.js';
import { returns } from '../returns.js';
import { tokenScope } from '../scope.js';
import { contract, type Rules } from '../spec.js';
import { argText } from '../text-args.js';
import { ladder, type Traits } from '../traits.js';
import { tokenClasses } from './boundaries.js';

type Style = 'strtok' | 'strtok_r' | 'strsep';

function addSlot(frame: Frame, name: string, target: Block | undefined): Block {
  const slot = frame.addBlock(name, BlockKind.Slot);
  slot.target = target;
  return slot;
}

function addText(draw: Draw, name: string): Block {
  const block = draw.frame.addBlock(name);
  draw.palette.write(block, drawLength(draw.rng, draw.maxLen));
  return block;
}

function addDelimiters(draw: Draw, name: string, text: Block): Block {
  const block = draw.frame.addBlock(name);
  set(draw, text, block);
  return block;
}

/** Calls past the last token, with changing delimiters and a second string started midway. */
function generate(style: Style, draw: Draw): void {
  const { frame, rng, palette } = draw;
  frame.clear();
  palette.choose(false);
  const texts = [addText(draw, 's')];
  const delimiters = [addDelimiters(draw, 'delim', texts[0])];
  if (rng.oneIn(3)) delimiters.push(addDelimiters(draw, 'delim2', texts[0]));
  if (rng.oneIn(4)) texts.push(addText(draw, 's2'));
  for (let i = 0; i < frame.blockCount; i++) {
    const block = frame.blocks[i];
    if (block.length > 0 && rng.oneIn(12)) block.bytes[rng.below(block.length)] = 0;
    block.push(0);
  }

  const slots: Block[] = [];
  if (style === 'strsep')
    texts.forEach((text, i) =>
      slots.push(addSlot(frame, i ? 'cursor2' : 'cursor', rng.oneIn(32) ? undefined : text)),
    );
  if (style === 'strtok_r') {
    // A first call must ignore what the saved pointer held.
    slots.push(addSlot(frame, 'save', rng.oneIn(4) ? rng.pick(texts) : undefined));
    slots.push(texts.length > 1 && rng.oneIn(2) ? addSlot(frame, 'save2', undefined) : slots[0]);
  }

  let started = 0;
  let current = 0;
  for (let calls = 1 + rng.below(rng.oneIn(64) ? 40 : 7); calls > 0; calls--) {
    if (started !== 0 && rng.oneIn(3)) current = rng.below(texts.length);
    const call = frame.addCall();
    const subject = call.add();
    if (style === 'strsep') subject.point(slots[current]);
    else if ((started & (1 << current)) === 0 || rng.oneIn(16)) subject.point(texts[current]);
    else subject.set(Kind.Null, 0);
    started |= 1 << current;
    call.add().point(rng.pick(delimiters));
    if (style === 'strtok_r') call.add().point(slots[current]);
  }
}

function isTerminated(block: Block, offset: number): boolean {
  for (let i = block.length - 1; i >= offset; i--) if (block.bytes[i] === 0) return true;
  return false;
}

/** Tokenizers only ever write NULs, so a string that is terminated at the start stays so. */
function check(style: Style, frame: Frame): string | undefined {
  let started = 0;
  let written = 0;
  let delimiters = 0;
  for (let i = 0; i < frame.callCount; i++) {
    const [subject, delim, save] = frame.calls[i].args;
    const slot = style === 'strsep' ? subject.block : style === 'strtok_r' ? save.block : undefined;
    const state = 1 << (slot?.index ?? 0);
    if (subject.kind === Kind.Pointer) written |= 1 << subject.block.index;
    else if ((started & state) === 0) {
      if (slot?.target && !isTerminated(slot.target, slot.targetOffset)) {
        return `a terminated string, but buffer "${slot.target.name}" has no NUL. End it with \\0`;
      }
      if (slot?.target) written |= 1 << slot.target.index;
      else if (style !== 'strsep') return 'a string in its first call, but is given null';
    }
    started |= state;
    delimiters |= 1 << delim.block.index;
  }
  return (written & delimiters) === 0
    ? undefined
    : 'its delimiters in a buffer apart from the string that it cuts';
}

/** What each call meets where it goes on in its string. */
function moreTraits(style: Style, subject: Case): Traits {
  const traits: Traits = [];
  const buffers = new Map(subject.buffers.map(({ name, bytes }) => [name, bytes.slice()]));
  const places = new Map<string | undefined, unknown>(subject.slots.map(({ name, value }) => [name, value]));
  for (const [first, delim, save] of subject.calls) {
    const slot = [style === 'strsep' ? first : save].find(isPointer)?.name;
    const place = style === 'strsep' || first === null ? places.get(slot) : first;
    if (!isPointer(place)) continue;
    const delimiters = argText(subject, delim);
    const bytes = buffers.get(place.name) as Uint8Array;
    const isDelimiter = (at: number): boolean =>
      bytes[at] > 0 && delimiters.includes(String.fromCharCode(bytes[at]));
    let end = place.offset;
    while (style !== 'strsep' && isDelimiter(end)) end++;
    const start = end;
    while (bytes[end] > 0 && !isDelimiter(end)) end++;
    const isLast = !isDelimiter(end);
    traits.push(
      ladder(start - place.offset, [
        [1, 'leading delimiter'],
        [2, 'two leading delimiters'],
      ]),
      isLast && 'last token',
      start === end && 'empty token',
      ladder(
        delimiters.length,
        [2, 16].map((least) => [least, `${least}+ delimiters`]),
      ),
    );
    bytes[end] = 0;
    places.set(
      slot,
      isLast && style === 'strsep' ? null : { name: place.name, offset: end + Number(!isLast) },
    );
  }
  return traits;
}

const rules = (style: Style): Rules => ({
  sequence: true,
  scope: () => tokenScope(style),
  boundaries: tokenClasses,
  moreTraits: (subject) => moreTraits(style, subject),
  written: (_, position) => position === 0,
  generate: (draw) => generate(style, draw),
  check: (frame) => check(style, frame),
});

const firstOrNull = param(Kind.Pointer, Role.String, { nullable: true });

export const tokenizers = {
  strtok: contract({
    params: { s: firstOrNull, delim: string() },
    returns: returns.pointer,
    rules: rules('strtok'),
  }),
  strtok_r: contract({
    params: { s: firstOrNull, delim: string(), save: pointerSlot() },
    returns: returns.pointer,
    rules: rules('strtok_r'),
  }),
  strsep: contract({
    params: { cursor: pointerSlot(), delim: string() },
    returns: returns.pointer,
    rules: rules('strsep'),
  }),
};
