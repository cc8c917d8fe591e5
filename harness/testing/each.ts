// The tests of a process share its executor, so each must leave its memory as it found it.
import { afterEach, expect } from 'vitest';
import { executor } from './in-process.js';

afterEach(() => expect(executor.sweep(), 'a write was left in memory').toBe(true));
