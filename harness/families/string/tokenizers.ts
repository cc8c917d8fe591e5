import { argText, type Case, isPointer } from '../../case/case.js';
import { type Block, type Frame, Kind } from '../../case/frame.js';
import { contract } from '../../contract/declare.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { drawLength } from '../../contract/ingredients/lengths.js';
import { set } from '../../contract/ingredients/relations.js';
import type { Resource } from '../../contract/resource.js';
import { returns } from '../../contract/returns.js';
import { allTexts, product, upTo } from '../../contract/scope.js';
import type { Params, ScopePart, Spec } from '../../contract/spec.js';
import { ladder, type Traits } from '../../contract/traits.js';
import { refined } from '../../contract/type.js';
import { pointerSlot } from '../../contract/types/slots.js';
import { string } from '../../contract/types/text.js';
import { addCall, addSlot, addString } from '../calls.js';
import type { Classes } from '../classes.js';

type Style = 'strtok' | 'strtok_r' | 'strsep';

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

const STYLES = ['strtok', 'strtok_r', 'strsep'] as const;

/** One string and the calls that cut it. */
interface Cutting {
  readonly style: Style;
  readonly text: Block;
  slot?: Block;
  started?: boolean;
}

/** Calls past the last token, with changing delimiters, and often a second string started midway, in the `other` style. */
function generate(draw: Draw, own: Style, other?: Style): void {
  const { frame, rng, palette } = draw;
  frame.clear();
  palette.choose(false);
  const cuttings: Cutting[] = [{ style: own, text: addText(draw, 's') }];
  const delimiters = [addDelimiters(draw, 'delim', cuttings[0].text)];
  if (rng.oneIn(3)) delimiters.push(addDelimiters(draw, 'delim2', cuttings[0].text));
  if (other || rng.oneIn(4)) cuttings.push({ style: other ?? own, text: addText(draw, 's2') });
  for (let i = 0; i < frame.blockCount; i++) {
    const block = frame.blocks[i];
    if (block.length > 0 && rng.oneIn(12)) block.bytes[rng.below(block.length)] = 0;
    block.push(0);
  }
  for (const [i, cutting] of cuttings.entries()) {
    const suffix = i > 0 && !other ? '2' : '';
    if (cutting.style === 'strsep')
      cutting.slot = addSlot(frame, `cursor${suffix}`, rng.oneIn(32) ? undefined : cutting.text);
    // A first call must ignore what the saved pointer held.
    const held = rng.oneIn(4) ? cutting.text : undefined;
    if (cutting.style === 'strtok_r')
      cutting.slot = suffix && rng.oneIn(2) ? cuttings[0].slot : addSlot(frame, `save${suffix}`, held);
  }

  let [cutting] = cuttings;
  for (let calls = (other ? 3 : 1) + rng.below(rng.oneIn(64) ? 40 : 7); calls > 0; calls--) {
    const { style, text, slot, started } = cutting;
    const call = frame.addCall(style === own ? undefined : style);
    const subject = call.add();
    if (style === 'strsep') subject.point(slot as Block);
    else if (!started || rng.oneIn(16)) subject.point(text);
    else subject.set(Kind.Null, 0);
    cutting.started = true;
    call.add().point(rng.pick(delimiters));
    if (style === 'strtok_r') call.add().point(slot as Block);
    if (other || rng.oneIn(3)) cutting = rng.pick(cuttings);
  }
}

function isTerminated(block: Block, offset: number): boolean {
  for (let i = block.length - 1; i >= offset; i--) if (block.bytes[i] === 0) return true;
  return false;
}

/** Tokenizers only ever write NULs, so a string that is terminated at the start stays so. */
function check(frame: Frame, own: string): string | undefined {
  let started = 0;
  let written = 0;
  let delimiters = 0;
  const users: string[] = [];
  for (let i = 0; i < frame.callCount; i++) {
    const [subject, delim, save] = frame.calls[i].args;
    const style = frame.calls[i].function ?? own;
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
    // What strtok_r saves is its own, and strsep leaves a null that strtok_r cannot go on from.
    if (slot && (users[slot.index] ??= style) !== style) return `"${slot.name}" to be for one function alone`;
    started |= state;
    delimiters |= 1 << delim.block.index;
  }
  return (written & delimiters) === 0
    ? undefined
    : 'its delimiters in a buffer apart from the string that it cuts';
}

/** What each call meets where it goes on in its string. */
function traits(style: Style, subject: Case): Traits {
  const all: Traits[number][] = [];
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
    all.push(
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
  return all;
}

function tokenScope(style: Style): ScopePart[] {
  const delimiters = ['', ',', ',;'];
  return [
    product(
      'every string of up to 5 bytes from "a,;", in 4 calls with every pair of delimiter sets',
      [allTexts('a,;', 5), delimiters, delimiters],
      (frame, [text, first, later]) => {
        const [s, ...sets] = [
          addString(frame, 's', text),
          addString(frame, 'delim', first),
          addString(frame, 'delim2', later),
        ];
        const slot =
          style === 'strtok'
            ? []
            : [style === 'strsep' ? addSlot(frame, 'cursor', s) : addSlot(frame, 'save')];
        for (const call of upTo(3)) {
          if (style === 'strsep') addCall(frame, ...slot, sets[Math.min(call, 1)]);
          else addCall(frame, call === 0 ? s : null, sets[Math.min(call, 1)], ...slot);
        }
      },
    ),
  ];
}

const boundaries: Classes = {
  'several calls': ({ callCount }) => callCount > 1,
  'no delimiters': ({ args }) => args[1].length === 0,
  'changing delimiters': ({ calls, callCount }) =>
    calls[0].args[1].block !== calls[callCount - 1].args[1].block,
};

/** Where a tokenizer goes on in its string. Each has a place of its own, and none may disturb another's. */
const place: Resource = {
  name: 'place',
  rules: {
    write: (draw, own) =>
      generate(
        draw,
        own as Style,
        draw.rng.pick(STYLES.filter((style) => style !== own && draw.offers(style))),
      ),
    check,
  },
};

/** The first parameter is what the calls cut, and where they go on. */
function tokenizer(style: Style, first: Params, last: Params = {}): Spec {
  const [[name, own]] = Object.entries(first);
  const cut = refined(own, {
    written: true,
    traits: (subject) => traits(style, subject),
  });
  return contract({
    params: { [name]: cut, delim: string(), ...last },
    returns: returns.pointer,
    cases: {
      write: (draw) => generate(draw, style),
      scope: () => tokenScope(style),
      boundaries,
      mixesOneIn: 4,
    },
    uses: place,
  });
}

const s = refined(string(), { nullable: true });

export const tokenizers = {
  strtok: tokenizer('strtok', { s }),
  strtok_r: tokenizer('strtok_r', { s }, { save: pointerSlot() }),
  strsep: tokenizer('strsep', { cursor: pointerSlot() }),
};
