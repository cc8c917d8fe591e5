import { type Block, BlockKind, Kind } from '../../case/frame.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { drawLength, drawNear, drawPosition } from '../../contract/ingredients/lengths.js';
import { allTexts, product, upTo } from '../../contract/scope.js';
import type { Cases, ScopePart } from '../../contract/spec.js';
import { indexIn } from '../bytes.js';
import { addBytes, addCall, addSlot, sizeArg } from '../calls.js';
import type { Classes } from '../classes.js';
import { addStream } from './file.js';

const NEWLINE = 0x0a;
const DESTINATIONS = ['dst', 'dst2', 'dst3', 'dst4', 'dst5'];

type Reader = 'chars' | 'line' | 'items' | 'getline' | 'getdelim';

/** Lines of any length, with NULs in them, and often no delimiter after the last. */
function beginCase(draw: Draw, delimiter: number): Block {
  const { frame, rng, palette, maxLen } = draw;
  frame.clear();
  palette.choose(true);
  const text = frame.addBlock('text');
  for (let lines = rng.below(4); lines >= 0 && text.length < maxLen; lines--) {
    palette.write(text, drawLength(rng, maxLen - text.length - 1));
    if (lines > 0 || rng.oneIn(2)) text.push(delimiter);
  }
  while (text.length > 0 && rng.oneIn(4))
    text.bytes[drawPosition(rng, text.length)] = rng.pick([0, 0, 0x0d, 0xff, NEWLINE]);
  return text;
}

/** Where the line that starts at `from` ends, after its delimiter. */
function lineEnd({ bytes, length }: Block, from: number, delimiter: number): number {
  return Math.min(length, indexIn(bytes, delimiter, from, length) + 1);
}

function generateChars(draw: Draw): void {
  const { frame, rng } = draw;
  const text = beginCase(draw, NEWLINE);
  text.length = Math.min(text.length, rng.below(12));
  const stream = addStream(frame, text);
  for (let calls = Math.max(1, drawNear(rng, text.length + 1)); calls > 0; calls--)
    frame.addCall().add().point(stream);
}

/** Calls of `fgets` or `fread`, each into a destination of its own, with sizes around what is left to read. */
function generateReads(draw: Draw, byLine: boolean): void {
  const { frame, rng, maxLen } = draw;
  const text = beginCase(draw, NEWLINE);
  const destinations = DESTINATIONS.slice(0, rng.between(1, 5)).map((name) => frame.addBlock(name));
  const stream = addStream(frame, text);
  let at = 0;
  for (const destination of destinations) {
    const left = (byLine ? lineEnd(text, at, NEWLINE) : text.length) - at;
    const wanted = Math.max(
      0,
      rng.oneIn(3) ? drawLength(rng, maxLen) : rng.oneIn(4) ? rng.below(left + 1) : drawNear(rng, left),
    );
    const call = frame.addCall();
    call.add().point(destination);
    if (byLine) call.add().set(Kind.Int, wanted + 1);
    else {
      const each = rng.oneIn(2) ? 1 : rng.oneIn(4) ? wanted : rng.below(9);
      call.add().set(Kind.Size, each);
      call.add().set(Kind.Size, Math.ceil(wanted / Math.max(1, each)));
    }
    call.add().point(stream);
    at += Math.min(left, wanted);
  }
}

function generateLines(draw: Draw, anyDelimiter: boolean): void {
  const { frame, rng, palette, maxLen } = draw;
  const delimiter = !anyDelimiter ? NEWLINE : rng.oneIn(6) ? 0 : palette.anyByte();
  const text = beginCase(draw, delimiter);
  const capacity = frame.addBlock('capacity');
  const line = frame.addBlock('line', BlockKind.Slot);
  const stream = addStream(frame, text);
  if (rng.oneIn(2))
    line.capacity = Math.max(
      1,
      rng.oneIn(2) ? drawNear(rng, lineEnd(text, 0, delimiter)) : drawLength(rng, maxLen),
    );
  capacity.resize(8, 0);
  // With no block yet, the capacity means nothing, whatever it says.
  capacity.words[0] = line.capacity || (rng.oneIn(4) ? rng.below(300) : 0);
  frame.heapNeeded = text.length;
  for (let calls = rng.between(1, 6); calls > 0; calls--) {
    const call = frame.addCall();
    call.add().point(line);
    call.add().point(capacity);
    if (anyDelimiter) call.add().set(Kind.Int, rng.oneIn(8) ? palette.letter() : delimiter);
    call.add().point(stream);
  }
}

function streamScope(reader: Reader): ScopePart[] {
  const amounts = reader === 'chars' ? [0] : upTo(4);
  const description = `every stream of up to 4 bytes from a, newline, NUL and 0xff${reader === 'chars' ? '' : ', with every size up to 4'}`;
  return [
    product(description, [allTexts('a\n\0\xff', 4), amounts], (frame, [contents, amount]) => {
      const text = addBytes(frame, 'text', contents);
      const names =
        reader === 'chars' ? [] : reader.startsWith('get') ? ['capacity'] : ['dst', 'dst2', 'dst3'];
      const buffers = names.map((name) =>
        addBytes(frame, name, name === 'capacity' ? String.fromCharCode(amount).padEnd(8, '\0') : ''),
      );
      const line = reader.startsWith('get') ? addSlot(frame, 'line') : null;
      if (line) line.capacity = amount;
      const file = addStream(frame, text);
      for (const call of upTo(reader === 'chars' ? contents.length : 2)) {
        if (reader === 'chars') addCall(frame, file);
        else if (reader === 'line') addCall(frame, buffers[call], amount + 1, file);
        else if (reader === 'items')
          addCall(frame, buffers[call], sizeArg(1 + (call & 1)), sizeArg(amount), file);
        else addCall(frame, line, buffers[0], ...(reader === 'getdelim' ? [0] : []), file);
      }
    }),
  ];
}

/** A class by the bytes of the stream, which is the last block of a case. */
const byStream =
  (test: (bytes: Uint8Array, length: number) => boolean): Classes[string] =>
  ({ blocks, blockCount }) => {
    const { target } = blocks[blockCount - 1];
    return target !== undefined && test(target.bytes, target.length);
  };

const boundaries: Classes = {
  'empty stream': byStream((_, length) => length === 0),
  'NUL in the stream': byStream((bytes, length) => indexIn(bytes, 0, 0, length) < length),
  'no final newline': byStream((bytes, length) => length > 0 && bytes[length - 1] !== NEWLINE),
  'several calls': ({ callCount }) => callCount > 1,
};

export const streamCases = (reader: Reader): Cases => ({
  write(draw) {
    if (reader === 'chars') generateChars(draw);
    else if (reader.startsWith('get')) generateLines(draw, reader === 'getdelim');
    else generateReads(draw, reader === 'line');
  },
  mixesOneIn: 4,
  fitted: reader !== 'line' && reader !== 'items',
  scope: () => streamScope(reader),
  boundaries,
});
