import { expect } from 'vitest';
import * as blocks from '../api/contracts.js';
import { expectRefusal, test } from '../testing/cli.js';

const { bytes, contract, returns, size, string } = blocks;
const spec = (more) => contract({ params: { s: string() }, returns: returns.int, ...more });

test.for([
  [() => string({ nullable: true }), /string\(\) has no option "nullable". It has as, grammar, tokens/],
  [() => string({ grammer: /a/ }), /Did you mean grammar/],
  [() => string(/a/), /takes an object with the options/],
  [() => string({ as: 'neddle' }), /"as" of string\(\) must be one of similar, needle, set/],
  [() => blocks.boundedString(4), /must be a text, and not 4/],
  [() => blocks.boundedString('n', { until: 'c' }), /no option "until"/],
  [() => bytes(({ n }) => 4 * n), /not a function. .*"reads"/],
  [() => bytes('n', { until: 0 }), /"until" of bytes\(\) must be a text/],
  [() => size({ huge: 'no' }), /true or false/],
  [() => size(0, 9), /takes an object/],
  [() => blocks.character(0, 127), /takes 0 arguments, but is given 2/],
  [() => blocks.double({ min: 0 }), /the minimum of double\(\) must be a number/],
  [() => blocks.pointerTo('int8', { nulable: true }), /Did you mean nullable/],
  [() => blocks.struct({ x: 'int8' }, { packed: true }), /takes 1 argument/],
  [() => returns.unsignedlong, /Did you mean unsignedLong/],
  [() => spec({ require: {} }), /Did you mean requires/],
  [() => spec({ requires: () => false }), /"requires" of contract\(\) must be an object of functions/],
  [() => spec({ returns: { ...returns.pointer, nullable: true } }), /no option "nullable"/],
])('what a block would ignore is refused: %#', ([make, message]) => expect(make).toThrow(message));

test('no block takes an unknown option in any place', () => {
  const needed = {
    boundedString: ['n'],
    pointerTo: ['int8'],
    struct: [{ x: 'int8' }],
    array: ['int8', 1],
    contract: [spec()],
  };
  for (const [name, block] of Object.entries(blocks).filter(([, own]) => typeof own === 'function')) {
    const args = needed[name] ?? [];
    expect(block(...args, undefined), name).toBeDefined();
    for (const gap of [[], [undefined], [undefined, undefined]])
      expect(() => block(...args, ...gap, { odd: 1 }), name).toThrow(`${name}()`);
  }
});

const OWN = 'contract({ params: {}, returns: returns.int })';

test.for([
  [
    "{ source: 'own.c' }",
    'contract({ params: { s: string({ token: [] }) } })',
    /^contracts.ts:3: .*Did you mean tokens/,
  ],
  [
    "{ source: 'own.c' }",
    '{ params: {}, returns: returns.int, overlaps: true }',
    /own has no option "overlaps"/,
  ],
  ["{ source: 'own.c', flag: [] }", OWN, /oracle has no option "flag". Did you mean flags/],
  ["{ source: 'own.c', flags: '-O2' }", OWN, /must be a list of texts/],
  ["{ library: 'libm.so.6', flags: ['-O2'] }", OWN, /a library takes none/],
])('a module with %s and %s exits with 2', async ([oracle, own, message], { folder }) => {
  folder.write(
    'contracts.ts',
    `import { contract, returns, string } from 'libcdiff/contracts';
    export const oracle = ${oracle};
    export const own = ${own};`,
  );
  expectRefusal(await folder.cli('list --contracts contracts.ts'), message);
});
