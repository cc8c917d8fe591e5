import { expect, test } from 'vitest';
import { Rng } from '../../../base/rng.js';
import { storeCase } from '../../../case/convert.js';
import { probeDefects } from '../../../compare/defects.js';
import { Draw } from '../../../contract/ingredients/draw.js';
import { RandomCases } from '../../../generate/random-cases.js';
import { callText } from '../../../report/call-text.js';
import { frame, judgeOf } from '../../../testing/in-process.js';
import { laxFor } from './defects.js';
import { scanOf } from './shrink.js';
import { walk } from './walk.js';

test('the walk foresees how many items glibc assigns, and glibc stays inside the buffers that it allows', () => {
  const judge = judgeOf('sscanf', () => 0);
  const { contract } = judge.target;
  const lax = laxFor(new Set(probeDefects(judgeOf).map(({ name }) => name)));
  const source = new RandomCases(contract, new Draw(frame, new Rng(1), 300));
  const wrong = [];
  for (let i = 0; i < 60_000 && wrong.length < 10; i++) {
    source.next();
    const subject = storeCase(frame, 'sscanf');
    const { returns, stray } = judge.ask(subject);
    const { pieces, input } = scanOf(subject);
    const { items } = walk(pieces, input, lax);
    const assigned = items.filter(({ piece }) => !piece.suppressed).length;
    if (stray || Math.max(0, Number(returns[0])) !== assigned)
      wrong.push(`${callText(contract, subject)} = ${returns[0]}`);
  }
  expect(wrong).toEqual([]);
});
