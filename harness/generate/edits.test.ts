import { expect, test } from 'vitest';
import { toBytes, toText } from '../base/bytes.js';
import { withBuffer } from '../case/case.js';
import { call, contracts } from '../testing/in-process.js';
import {
  changeCharacters,
  changeUnits,
  realign,
  removeBytes,
  replaceBytes,
  resize,
  togetherAndAlone,
} from './edits.js';

const textsOf = ({ buffers }) => buffers.map(({ bytes }) => toText(bytes));
const wide = (text) => text.replace(/[^]/g, '$&\0\0\0');

test.for(['', '-'.repeat(300)])('bytes are replaced, and a stretch ends with its buffer (%#)', (lead) => {
  const subject = call('strlen', { s: `${lead}abcd` }, 's');
  const replaced = (start, end, text) =>
    textsOf(replaceBytes(subject, 0, lead.length + start, lead.length + end, toBytes(text)))[0];
  expect([replaced(1, 3, 'X'), replaced(1, 1, 'XY'), replaced(2, 9, ''), replaced(9, 9, 'X')]).toEqual(
    ['aXd', 'aXYbcd', 'ab', 'abcdX'].map((text) => lead + text),
  );
  expect(textsOf(subject)).toEqual([`${lead}abcd`]);
});

test('pointers follow their bytes when others are removed', () => {
  const subject = call('memmove', { b: 'abcdef' }, 'b+2', 'b+5', 1n);
  const shorter = removeBytes(subject, 0, 1, 3);
  expect(shorter).toEqual(call('memmove', { b: 'aef' }, 'b+1', 'b+2', 1n));
});

test.for([
  ['strlen', (text) => text],
  ['wcslen', wide],
])('a text of %s is resized and changed in whole units', ([name, encoded]) => {
  const contract = contracts.get(name);
  const subject = call(name, { s: encoded('xy\0z') }, 's');
  expect(textsOf(resize(contract, subject, 0, 2, 4))).toEqual([encoded('xyaa\0z')]);
  expect(textsOf(resize(contract, subject, 0, 2, 1))).toEqual([encoded('x\0z')]);
  expect(textsOf(changeUnits(contract, subject, [0], (unit) => unit + 1, 1, 3))).toEqual([
    encoded('xz\x01z'),
  ]);
});

test('a long text is changed as a short one is', () => {
  const subject = call('strcmp', { a: 'ab'.repeat(1000), b: 'ab' }, 'a', 'b');
  const changed = changeUnits(contracts.get('strcmp'), subject, [0, 1], (unit) => unit ^ 0x20, 1);
  expect(textsOf(changed)).toEqual([`aB${'AB'.repeat(999)}`, 'aB']);
});

test('a character is changed, and a count is not', () => {
  const subject = call('memchr', { s: 'a' }, 's', 97n, 1n);
  const changed = changeCharacters(contracts.get('memchr'), subject, (value) => value - 256);
  expect(changed.calls[0].slice(1)).toEqual([-159n, 1n]);
});

test('a buffer that is realigned no longer ends memory', () => {
  const subject = withBuffer(call('strlen', { s: '\0' }, 's'), 0, { atEnd: true });
  expect(realign(subject, 0, -1).buffers[0]).toMatchObject({ align: 63, atEnd: false });
});

test('a lone item is not tried twice', () => {
  expect([togetherAndAlone([4]), togetherAndAlone([4, 5])]).toEqual([[[4]], [[4, 5], [4], [5]]]);
});
