// An input stream as a resource: how a case starts with one, what of it is compared, and how it is written.
import type { Block, Frame } from '../../case/frame.js';
import type { Given, GivenResource } from '../../contract/resource.js';
import { magnitude, textTraits } from '../../contract/traits.js';

/** A port's `FILE`. After these words come bytes that are the port's own. native/resource-stream.c has the same layout. */
const [NEXT, END, AT_EOF, START] = [0, 4, 8, 12];
const SIZE = 24;
export const OWN_BYTES = [[START + 4, SIZE] as const];

const NEWLINE = 0x0a;

const given: Given = {
  size: SIZE,
  pointers: [NEXT, END, START],
  start(block) {
    const { target = block, targetOffset, words } = block;
    words[NEXT >> 2] = words[START >> 2] = target.address + targetOffset;
    words[END >> 2] = target.address + target.length;
    words[AT_EOF >> 2] = words[4] = words[5] = 0;
  },
  stateOf({ words }, bytes) {
    if (bytes.getUint32(END, true) !== words[END >> 2]) return { invalid: 'changed end' };
    const position = bytes.getUint32(NEXT, true) - words[START >> 2];
    return { state: { position, eof: bytes.getUint32(AT_EOF, true) !== 0 } };
  },
  symptom: (expected, actual) =>
    expected.state.position === actual.state.position ? 'end-of-file flag' : 'position',
  omission: { id: 'streamState', text: "the stream's position" },
  traits: (bytes, last) => [
    // In a stream, a newline is as plain as a letter.
    textTraits(bytes.filter((byte) => byte !== NEWLINE)),
    magnitude('length', bytes.length),
    last?.state.position === bytes.length &&
      (last.state.eof ? 'reads to the end > end of file' : 'reads to the end'),
  ],
  show: ({ state }) => `position ${state.position}${state.eof ? ', end of file' : ''}`,
  key: 'streams',
  description: 'FILE objects, and the buffer that each reads.',
  fields: { position: 'integer', eof: 'boolean' },
  portType: 'FilePtr',
  inC: {
    calls: ['fmemopen', 'ftell', 'feof'],
    open: (buffer, size) => `fmemopen(${buffer}, ${size}, "r")`,
    print: (file) => ['{position: %ld, eof: %s}', `ftell(${file}), feof(${file}) ? "true" : "false"`],
  },
  inWasm: {
    madeBy: 'fmemopen',
    shownBy: ['ftell', 'feof'],
    endedBy: ['fclose', 1200],
    argumentsFor: (buffer, size, text) => [buffer, size, text('r')],
    update(bytes, call) {
      bytes.setUint32(AT_EOF, Number(call('feof') !== 0), true);
      bytes.setUint32(NEXT, bytes.getUint32(START, true) + call('ftell'), true);
    },
  },
};

export const inputStream: GivenResource = {
  name: 'stream',
  c: 'FILE *',
  given,
  words: { 'changed end': 'a changed end' },
};

/** Adds a stream that reads from a buffer. */
export function addStream(frame: Frame, text: Block): Block {
  const block = frame.addResource('file', inputStream.name, given);
  block.target = text;
  return block;
}
