import { expect, test } from 'vitest';
import * as libc from '../../ports/index.js';
import { createEnv } from '../../ports/support/env.js';
import { contracts } from '../testing/in-process.js';
import { optionalOf } from './catalog.js';

// If one did not, its cases would be declined, and no other test would fail.
test.for([...contracts.values()].filter(optionalOf))(
  'the bundled $name takes its optional calls',
  (contract) => {
    expect(optionalOf(contract).isTakenBy(libc[contract.name], createEnv())).toBe(true);
  },
);
