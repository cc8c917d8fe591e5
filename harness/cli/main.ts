#!/usr/bin/env node
import { EXIT } from '../base/errors.js';
import { exitCodeOf, runCommand } from './program.js';
import { INTERRUPTIONS, warn } from './terminal.js';

process.on('uncaughtException', (error) => process.exit(exitCodeOf(error)));
for (const signal of INTERRUPTIONS) process.on(signal, () => process.exit(EXIT.interrupted));
// A reader that leaves early, as `head` does, changes no verdict. Output that is lost any other way does.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  warn(`Cannot write to standard output: ${error.message}.`);
  process.exit(EXIT.harness);
});
process.stderr.on('error', () => undefined);

void runCommand(process.argv.slice(2));
