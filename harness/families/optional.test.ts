import { expect, test } from 'vitest';
import * as libc from '../../ports/index.js';
import { createEnv } from '../../ports/support/env.js';
import { contracts } from '../testing/in-process.js';
import { NULL_STRINGS } from './multibyte/index.js';
import { ZONE_NAMES } from './time/print.js';

const OPTIONAL = { strftime: ZONE_NAMES, ...NULL_STRINGS };

// If one did not, its cases would be declined, and no other test would fail.
test.for([...contracts.values()].filter(({ declinesFor }) => declinesFor))(
  'the bundled $name takes its optional calls',
  (contract) => {
    expect(OPTIONAL[contract.name].isTakenBy(libc[contract.name], createEnv())).toBe(true);
  },
);
