import { expect, test } from 'vitest';
import { machine, read } from '../testing.js';
import { memmove } from './memory.js';

test('memmove handles every overlap, on both sides of the switch from a loop to copyWithin', () => {
  const before = String.fromCharCode(...Array(80).keys());
  for (let n = 0; n <= 24; n++) {
    for (let to = 0; to <= 50; to++) {
      const [env, s] = machine(before);
      expect(memmove(env, s + to, s + 25, n)).toBe(s + to);
      expect(read(env, s, 80)).toBe(before.slice(0, to) + before.slice(25, 25 + n) + before.slice(to + n));
    }
  }
});
