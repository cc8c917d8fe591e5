import { expect, test } from 'vitest';
import { instrument } from './instrument.js';
import { Probe } from './probe.js';

function load(source) {
  const inventory = { sites: [], comparisons: 0, literals: new Set() };
  const code = instrument(`function f(x) {${source}}`, 'port.js', inventory);
  const probe = new Probe(inventory);
  return {
    probe,
    f: new Function(...Object.keys(probe.calls), `${code}; return f`)(...Object.values(probe.calls)),
  };
}

test.each([
  'if (x) if (x > 1) return 1; else return 2; return 3',
  'if (x === 1) return "a"; else if (x === 2) return "b"; else return "c"',
  'let n = 0\n;[1, 2].forEach((y) => n += y)\nif (x) n++\nreturn n',
  'outer: for (let i = 0; i < 3; i++) for (const j of [0, 1]) { if (j === x) continue outer; if (i) return i + j } return -1',
  'let n = 0; do n++; while (n < x); while (n-- > 5); return n',
  'switch (x, x + 1) { case 1: case 2: x += 10; default: x++; break; case 3: return 0 } return x',
  'return [x && "a", x || "b", x ?? "c", (x && x > 1) || !x ? 1 : 2]',
  'const o = (y) => ({ y }); return o(x).y === x === true',
  'const s = x ? "abc" : undefined; return [s?.includes("b"), "abc".indexOf(...["c"]), x in [1, 2]]',
  'class A { #p = x; static has(o) { return #p in o } get p() { return this.#p } } return [A.has(new A()), new A().p]',
  'const order = []; const note = (v) => (order.push(v), v); if (note(1) < note(x) && note(3) !== note(4)) note(5); return order',
  'try { if (x) throw x; return g() } catch (e) { return e } finally { x = 0 } function g() { return "hoisted" }',
  '"use strict"; return (function () { return this === undefined })()',
])('instrumenting leaves the meaning of `%s` as it is', (source) => {
  const plain = new Function('x', source);
  for (const x of [0, 1, 2, 3]) expect(load(source).f(x)).toEqual(plain(x));
});

test('the probe gives the unequal operands of comparisons, switches and string methods', () => {
  const { probe, f } = load(
    'if (x === 7 || x === 1) return; switch (x) { case 9: return } return String(x).endsWith("end")',
  );
  expect(probe.comparisonsIn(() => f(2))).toEqual([
    ['2', 'end'],
    [2, 9],
    [2, 1],
    [2, 7],
  ]);
});
