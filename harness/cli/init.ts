import type { Command } from 'commander';
import { printable, shellPath } from '../base/text.js';
import { examples } from './flags.js';
import { print } from './terminal.js';
import { path } from './values.js';

async function run(words: string[], { port }: { port: string }): Promise<void> {
  const { writeStarter } = await import('./starter.js');
  const [portFile, testFile] = writeStarter(words, port);
  print(
    printable(`Wrote ${portFile} and ${testFile}. Fill in the functions, then run:`),
    `  npx libcdiff fuzz --port ${shellPath(portFile)} --stress all`,
  );
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a starter port and a test for it, overwriting nothing')
    .argument('<functions...>', 'functions and families')
    .option('--port <file>', 'the .ts file to write', path, 'libc-port.ts')
    .addHelpText('after', examples('libcdiff init strlen strncpy', 'libcdiff init ctype --port src/ctype.ts'))
    .action(run);
}
