import { expect, test } from 'vitest';
import { frame } from '../testing/in-process.js';

function blockOf(text) {
  frame.clear();
  const block = frame.addBlock('s');
  block.pushText(text);
  return block;
}

const LONG = 'a'.repeat(2000);

test.each([
  ['a short string', 'ab\xe9\0c', 0, 3, 1],
  ['a long one', `${LONG}\0\xff`, 0, 2000, 0],
  ['one that starts inside its buffer', `\0\xff${LONG}\0`, 3, 1999, 0],
  ['one with high bytes', `${LONG}\x80a\xff\0`, 0, 2003, 2],
  ['one without a terminator', LONG, 0, 2000, 0],
  ['a short one in a long buffer', `a\0${LONG}`, 0, 1, 0],
])('%s is measured', (_, text, offset, length, highUnits) => {
  const block = blockOf(text);
  const operand = frame.addCall().add();
  operand.point(block, offset);
  operand.measure(1, true);
  expect([operand.length, operand.highUnits]).toEqual([length, highUnits]);
});

test.each([5, 64, 65, 1001])('a block that appends %d of its own bytes repeats them', (count) => {
  const block = blockOf('-abc');
  block.pushFrom(block, 1, count);
  expect(block.text(0, block.length)).toBe('-'.padEnd(4 + count, 'abc'));
});
