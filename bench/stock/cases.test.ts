import { expect, test } from 'vitest';
import { probeDefects } from '../../harness/compare/defects.js';
import { findOracle } from '../../harness/oracle/oracle.js';
import { addon, contracts, judgeOf } from '../../harness/testing/in-process.js';
import * as ports from '../../ports/index.js';
import { isFound } from '../trials.js';
import { stockCases } from './cases.js';
import { stockTrial } from './trials.js';

const defects = probeDefects((name) => judgeOf(name, ports[name]));
const covered = [...contracts.values()].filter(
  (contract) => stockCases(contract) && typeof findOracle(addon, contract) === 'object',
);

test.for(covered.map(({ name }) => name))('the stock harness of %s blames only a faulty port', (name) => {
  const own = defects.filter(({ covers }) => name in covers);
  const trial = (port, seconds) =>
    stockTrial(judgeOf(name, port, own), stockCases(contracts.get(name)), 1, seconds);
  const broken = () => {
    throw new Error('broken');
  };
  expect(isFound(trial(ports[name], 0.02))).toBe(false);
  expect(trial(broken, 3).cases).toBe(1);
});
