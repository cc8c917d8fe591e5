import { Argument, type Command } from 'commander';
import type { FormatName } from '../formats/json-schemas.js';
import { examples } from './flags.js';

const FORMATS: readonly FormatName[] = ['cases', 'report', 'summary', 'known'];

async function run(format: FormatName): Promise<void> {
  const { jsonSchemaText } = await import('../formats/json-schemas.js');
  process.stdout.write(jsonSchemaText(format));
}

export function addSchema(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of a file format, for editors and validators')
    .addArgument(new Argument('<format>', 'the kind of file').choices(FORMATS))
    .addHelpText('after', examples('libcdiff schema cases > cases.schema.json'))
    .action(run);
}
