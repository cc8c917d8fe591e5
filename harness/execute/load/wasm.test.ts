import { expect } from 'vitest';
import { expectRefusal, test } from '../../testing/cli.js';

const [I32, EMPTY] = [0x7f, 0x40];
const [UNREACHABLE, LOOP, IF, END, BR, RETURN] = [0x00, 0x03, 0x04, 0x0b, 0x0c, 0x0f];
const [GET, SET, LOAD_BYTE, CONST, IS_ZERO, ADD] = [0x20, 0x21, 0x2d, 0x41, 0x45, 0x6a];

/** Every length here is below 128, and so takes one byte. */
const sized = (bytes) => [bytes.length, ...bytes];
const list = (items) => [items.length, ...items.flat()];
const section = (id, items) => [id, ...sized(list(items))];
const name = (text) => sized([...Buffer.from(text)]);

/** A module that exports its memory, and these functions from i32 to i32. Each has one local. */
function moduleOf(functions) {
  const names = Object.keys(functions);
  return Uint8Array.from([
    ...Buffer.from('\0asm\x01\0\0\0'),
    ...section(1, [[0x60, 1, I32, 1, I32]]),
    ...section(
      3,
      names.map(() => [0]),
    ),
    ...section(5, [[0, 1]]),
    ...section(7, [[...name('memory'), 2, 0], ...names.map((own, i) => [...name(own), 0, i])]),
    ...section(
      10,
      names.map((own) => sized([1, 1, I32, ...functions[own], END])),
    ),
  ]);
}

const STRLEN = [
  [LOOP, EMPTY],
  [GET, 0, GET, 1, ADD, LOAD_BYTE, 0, 0, IS_ZERO],
  [IF, EMPTY, GET, 1, RETURN, END],
  [GET, 1, CONST, 1, ADD, SET, 1, BR, 0],
  [END, UNREACHABLE],
].flat();

const SHORT = { runs: 300, 'max-len': 64 };

test('a right module is green, and what cannot be called is skipped with the reason', async ({ folder }) => {
  const wasm = moduleOf({ strlen: STRLEN, atol: [GET, 0], sprintf: [GET, 0], strcmp: [GET, 0] });
  const { exitCode, summary } = await folder.fuzz(folder.write('lib.wasm', wasm), SHORT);
  expect([exitCode, summary.functions.strlen.cases]).toEqual([0, 300]);
  expect(summary.skipped).toEqual({
    atol: expect.stringContaining('long has 32 bits'),
    sprintf: expect.stringContaining('variadic'),
    strcmp: expect.stringContaining('and not 2'),
  });
});

test('a trap is a finding that replays', async ({ folder }) => {
  const trapIfEmpty = [GET, 0, LOAD_BYTE, 0, 0, IS_ZERO, IF, EMPTY, UNREACHABLE, END];
  const port = folder.write('lib.wasm', moduleOf({ strlen: [...trapIfEmpty, ...STRLEN] }));
  const { reports } = await folder.fuzz(port, SHORT);
  expect(reports).toMatchObject([{ call: 'strlen("")', summary: expect.stringContaining('unreachable') }]);
  expect((await folder.follow(reports[0].reproduce)).exitCode).toBe(1);
});

test('a file that is not wasm is refused', async ({ folder }) => {
  folder.write('lib.wasm', 'not wasm');
  expectRefusal(await folder.cli('fuzz --port lib.wasm'), /lib\.wasm: the port does not load/);
});
