// Cases that mix the readers with the functions that move a stream or ask about it.
import { gather } from '../../base/groups.js';
import { type Block, type Frame, Kind } from '../../case/frame.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { product, upTo } from '../../contract/scope.js';
import type { ScopePart } from '../../contract/spec.js';
import { addBytes, addSlot, addString } from '../calls.js';
import { EOF, SEEK_CUR, SEEK_END, SEEK_SET } from './position.js';
import { addStream } from './file.js';

export const READERS = ['fgetc', 'fgets', 'fread', 'getline', 'getdelim'];
const ADVANCING = [...READERS, 'fseek', 'fscanf'];
export const MEMBERS = [...READERS, 'ungetc', 'fseek', 'ftell', 'rewind', 'feof', 'clearerr', 'fscanf'];

/** A call, by its function and its numbers or its format. */
type Step = readonly [name: string, ...args: (number | string)[]];

const named = (stem: string): string[] => upTo(8, 1).map((number) => `${stem}${number}`);
const [DESTINATIONS, FORMAT_NAMES, OUTPUTS] = ['dst', 'format', 'out'].map(named);

const readsLine = (name: string): boolean => name === 'getline' || name === 'getdelim';

/** Buffers come before slots in a frame, so the calls are added once all are known. */
function addSteps(frame: Frame, own: string, text: Block, steps: readonly Step[]): void {
  const usesLine = steps.some((step) => readsLine(step[0]));
  const capacity = usesLine ? addBytes(frame, 'capacity', '\0\0\0\0\0\0\0\0') : text;
  let buffer = frame.blockCount;
  steps.forEach((step, i) => {
    if (step[0] === 'fscanf') {
      addString(frame, FORMAT_NAMES[i], step[1] as string);
      frame.addBlock(OUTPUTS[i]);
    } else if (step[0] === 'fgets' || step[0] === 'fread') frame.addBlock(DESTINATIONS[i]);
  });
  const line = usesLine ? addSlot(frame, 'line') : text;
  const file = addStream(frame, text);
  frame.heapNeeded = usesLine ? text.length : 0;
  for (const step of steps) {
    const name = step[0];
    const call = frame.addCall(name === own ? undefined : name);
    if (name === 'fseek' || name === 'fscanf') call.add().point(file);
    if (name === 'fseek') {
      call.add().setLong(BigInt(step[1]));
      call.add().set(Kind.Int, step[2] as number);
    } else if (name === 'fscanf') {
      call.add().point(frame.blocks[buffer++]);
      call.add().point(frame.blocks[buffer++]);
    } else {
      if (readsLine(name)) {
        call.add().point(line);
        call.add().point(capacity);
      } else if (name === 'fgets' || name === 'fread') call.add().point(frame.blocks[buffer++]);
      for (let at = 1; at < step.length; at++)
        call.add().set(name === 'fread' ? Kind.Size : Kind.Int, step[at] as number);
      call.add().point(file);
    }
  }
}

const PUSHED = [0x7a, 0x7a, 0x0a, 0x35, 0, 0xff, EOF, 0x161, -2];
const FORMATS = ['%d', '%d', ' %c', '%c', '%s', '%2s', '%x', '%[ab]', '%[^\n]', 'ab%n', '%lf', '%*d %n'];

function drawStep({ rng }: Draw, name: string, { bytes, length }: Block): Step {
  switch (name) {
    case 'fgets':
      return [name, 1 + rng.below(5)];
    case 'fread':
      return [name, rng.pick([1, 1, 2, 0]), rng.below(4)];
    case 'getdelim':
      return [name, rng.pick([0x20, 0x61, 0])];
    case 'ungetc':
      return [name, length > 0 && rng.oneIn(2) ? bytes[rng.below(length)] : rng.pick(PUSHED)];
    case 'fseek': {
      const whence = rng.oneIn(32) ? 3 : rng.pick([SEEK_SET, SEEK_CUR, SEEK_CUR, SEEK_END]);
      return [
        name,
        whence === SEEK_SET
          ? rng.between(-1, length)
          : whence === SEEK_CUR
            ? rng.between(-2, 1)
            : 0 - rng.below(length + 2),
        whence,
      ];
    }
    case 'fscanf':
      return [name, rng.pick(FORMATS)];
    default:
      return [name];
  }
}

/** The members that the port has. They are kept, since every case needs them. */
const offeredIn = new WeakMap<Draw, readonly string[]>();

/** A short stream, so that the calls soon meet its end. */
export function writeMixed(draw: Draw, own: string): void {
  const { frame, rng, maxLen } = draw;
  frame.clear();
  const text = frame.addBlock('text');
  for (let left = Math.min(maxLen, rng.below(rng.oneIn(2) ? 4 : 12)); left > 0; left--)
    text.push(rng.pick('ab1 \n-2ab\0\xff').charCodeAt(0));
  const offered = offeredIn.get(draw) ?? MEMBERS.filter(draw.offers);
  offeredIn.set(draw, offered);
  // A few functions at a time, so that each meets the others often.
  const chosen = [own, rng.pick(offered) ?? own, rng.pick(offered) ?? own, offered[0] ?? own];
  const count = rng.between(2, 6);
  const ownAt = rng.below(count);
  const steps: Step[] = [];
  // With nothing to move the stream on, only EOF can be pushed back.
  const isStuck = own === 'ungetc' && !offered.some((name) => ADVANCING.includes(name));
  for (let i = 0; i < count; i++) {
    const name = i === ownAt ? own : rng.pick(chosen);
    if (isStuck && name === own) {
      steps.push([own, EOF]);
      continue;
    }
    // Only one byte can be pushed back, and at the start that leaves little defined.
    const lacksRoom = name === 'ungetc' && (i === 0 ? !rng.oneIn(4) : steps[steps.length - 1][0] === name);
    if (lacksRoom && i === ownAt) steps.push(drawStep(draw, chosen[3], text));
    steps.push(drawStep(draw, lacksRoom && i !== ownAt ? chosen[3] : name, text));
  }
  addSteps(frame, own, text, steps);
}

const PLAIN_STEPS: readonly Step[] = [
  ['fgetc'],
  ['fread', 1, 3],
  ['ungetc', 0x61],
  ['ungetc', 0x7a],
  ['ftell'],
  ['feof'],
  ['rewind'],
  ['clearerr'],
  ['fseek', 0, SEEK_CUR],
  ['fseek', 1, SEEK_SET],
  ['fseek', -1, SEEK_END],
];

export function mixedScope(own: string, offers: (name: string) => boolean): ScopePart[] {
  const steps = PLAIN_STEPS.filter(([name]) => name === own || offers(name));
  const extended = (shorter: Step[][]): Step[][] =>
    gather(shorter, (calls) => steps.map((step) => [...calls, step]));
  const one = extended([[]]);
  const two = extended(one);
  const three = extended(two);
  const four = extended(three.filter(([first]) => first === steps[0]));
  const sequences = [...one, ...two, ...three, ...four].filter((calls) =>
    calls.some((step) => step[0] === own),
  );
  return [
    product(
      'every sequence of up to 3 plain calls, and of 4 that start with a read, on a stream of 1 byte or 2',
      [sequences, ['a', 'ab']],
      (frame, [calls, text]) => addSteps(frame, own, addBytes(frame, 'text', text), calls),
    ),
  ];
}
