// In the hot loop a case may keep the layout of the one before, and is compared by one memcmp. A stored case is laid
// out afresh and compared in full. The two ways must come to the same verdict, whatever the port does.
import { expect, test, vi } from 'vitest';
import * as libc from '../../ports/index.js';
import { Rng } from '../base/rng.js';
import { storeCase } from '../case/convert.js';
import { Kind } from '../case/frame.js';
import { Draw } from '../contract/ingredients/draw.js';
import { RandomCases } from '../generate/random-cases.js';
import { findOracle } from '../oracle/oracle.js';
import { addon, clauseOf, contracts, executor, frame, judgeOf } from '../testing/in-process.js';

const CASES = 200;
/** From here on a function's cases have all their kinds of neighbour. */
const FIRST_INDEX = 8192;

/** Each is given the right result, and the address of a pointer argument if there is one. */
const MISTAKES = [
  (env, result) => result,
  (env, result) => (typeof result === 'bigint' ? result + 1n : typeof result === 'number' ? result + 1 : 0),
  (env, result) => ((env.errno = 5), result),
  (env, result, pointer) => (pointer && (env.mem[pointer] ^= 1), result),
  (env, result, pointer) => (pointer && (env.mem[pointer - 1] ^= 1), result),
  () => JSON.parse('<'),
];

/** Which mistake it makes follows from the case alone, so it makes the same one in both ways. */
function sometimesWrong({ name, kinds }) {
  return (env, ...args) => {
    const pointer = args[kinds.lastIndexOf(Kind.Pointer)];
    const numbers = [...args.map(Number), pointer ? env.mem[pointer] : 0].filter(Number.isFinite);
    const choice = numbers.reduce(
      (hash, number) => (31 * hash + Math.floor(Math.abs(number) % 1009)) % 997,
      0,
    );
    return (MISTAKES[choice % 12] ?? MISTAKES[0])(env, libc[name](env, ...args), pointer);
  };
}

const gist = (verdict) => verdict?.declined ?? clauseOf(verdict) ?? 'passes';

/** What each way says of the same random cases and their neighbours. */
function bothWays(contract, port, afterShort = () => {}) {
  const judge = judgeOf(contract.name, { ...libc, [contract.name]: port });
  const cases = new RandomCases(
    contract,
    new Draw(frame, new Rng(1), 40, judge.target.offers),
    [],
    FIRST_INDEX,
  );
  const [subjects, short] = [[], []];
  for (let i = 0; i < CASES; i++) {
    cases.next();
    subjects.push(storeCase(frame, contract.name));
    short.push(gist(judge.runFrame(false)));
  }
  afterShort();
  executor.sweep();
  return { short, long: subjects.map((subject) => gist(judge.run(subject))) };
}

const runnable = [...contracts.values()].filter(
  (contract) => typeof findOracle(addon, contract) === 'object',
);

test.for([...new Set(runnable.map(({ family }) => family))])(
  'the short way agrees with the long one: %s',
  (family) => {
    const verdicts = [];
    for (const contract of runnable.filter((own) => own.family === family)) {
      for (const port of [libc[contract.name], sometimesWrong(contract)]) {
        const { short, long } = bothWays(contract, port);
        expect(short, contract.name).toEqual(long);
        verdicts.push(...long);
      }
    }
    const failing = verdicts.filter((verdict) => verdict.includes('the port')).length;
    expect(failing / verdicts.length).toSatisfy((share) => share > 0.05 && share < 0.5);
  },
);

test('the two ways disagree if a changed case keeps the layout of the one before', () => {
  const contract = contracts.get('memcmp');
  const revise = vi.spyOn(frame, 'revise').mockImplementation(() => {});
  const { short, long } = bothWays(contract, sometimesWrong(contract), () => revise.mockRestore());
  expect(short).not.toEqual(long);
});
