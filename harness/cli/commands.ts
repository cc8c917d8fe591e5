// Every command, with its flags and its help.
import { Argument, Option } from 'commander';
import { GRACE_MS } from '../campaign/options.js';
import { flag, GENERATION_FLAGS, PORT_FLAGS, RUN_FLAGS } from './flags.js';
import { duration, sentence, shard, wholeNumber } from './values.js';

interface Subcommand {
  readonly description: string;
  readonly argument?: Argument;
  readonly flags?: readonly Option[];
  readonly examples: readonly string[];
  /** Gives the function that takes the argument and the flags. It is loaded late, so that no command waits for another's code. */
  load(): Promise<(...args: never[]) => unknown>;
}

const REPORTS = new Argument('<reports...>', "reports, or a run's folder for all that its summary lists");
const JSON_FLAG = new Option('--json', 'print the summary as JSON, and nothing else on standard output');
const RUN_FORMATS = ['html', 'markdown', 'junit', 'sarif'];
const REPORT_FORMATS = ['c', 'vitest'];

export const COMMANDS: Readonly<Record<string, Subcommand>> = {
  fuzz: {
    description: 'compare ports with glibc on generated cases',
    argument: new Argument('[functions...]', 'functions and families (default: all that the port exports)'),
    flags: [
      ...GENERATION_FLAGS,
      flag('--runs <n>', 'cases for each function', wholeNumber(1)).conflicts('time'),
      flag(
        '--time <duration>',
        `for the whole run, which then has ${GRACE_MS / 1000}s to finish (default: 10s)`,
        duration,
      ),
      flag('--jobs <n>', 'worker processes (default: one for each core)', wholeNumber(1, 256)),
      flag('--shard <i/n>', 'do one of n parts of the run, counted from 1', shard),
      flag('--known <file>', 'accepted divergences (default: libcdiff-known.yaml, if it exists)'),
      flag('--save-corpus <dir>', 'save the cases that reach new code there'),
      flag('--out <dir>', 'where to write (default: a new folder under reports/)'),
      JSON_FLAG,
    ],
    examples: [
      'fuzz --port ./my-libc.ts',
      'fuzz --port ./my-libc.ts --since origin/main',
      'fuzz strncpy memory --time 30s',
      'fuzz string --seed 7 --runs 1000000 --out results',
    ],
    load: async () => (await import('./fuzz.js')).runFuzz,
  },
  replay: {
    description: 'run reports and case files again, or one case of a seed',
    argument: new Argument(
      '<files...>',
      'reports, case files and folders of them; or, with --seed and --index, one function',
    ),
    flags: [
      ...GENERATION_FLAGS,
      flag('--index <k>', "the case's number, from a report's origin", wholeNumber(0, 2 ** 42)),
    ],
    examples: [
      'replay results/strncpy-3fa91c.yaml --port ./my-libc.ts',
      'replay corpora',
      'replay strncpy --seed 7 --index 120 --port ./my-libc.ts',
    ],
    load: async () => (await import('./replay.js')).runReplay,
  },
  minimize: {
    description: 'finish minimizing a report that a run had no time for, and rewrite it',
    argument: REPORTS,
    flags: RUN_FLAGS,
    examples: ['minimize results/qsort-3fa91c.yaml --port ./my-libc.ts'],
    load: async () => (await import('./replay.js')).runMinimize,
  },
  merge: {
    description: 'join the shards of a run, and exit as the whole run would have',
    argument: new Argument('<dirs...>', "each shard's output folder"),
    flags: [flag('--out <dir>', 'where to write').makeOptionMandatory(), JSON_FLAG],
    examples: [
      'fuzz --seed 7 --runs 1000000 --shard 1/2 --out one',
      'fuzz --seed 7 --runs 1000000 --shard 2/2 --out two',
      'merge one two --out results',
    ],
    load: async () => (await import('./keep.js')).runMerge,
  },
  report: {
    description: 'turn a run into a page or a CI format, or one report into a program or a test',
    argument: new Argument(
      '<source>',
      `a run's folder for ${RUN_FORMATS.join(', ')}; a report for ${REPORT_FORMATS.join(', ')}`,
    ),
    flags: [
      new Option('--format <format>', 'what to write')
        .choices([...RUN_FORMATS, ...REPORT_FORMATS])
        .makeOptionMandatory(),
      flag('--out <file>', 'where to write (default: standard output)'),
      flag('--port <file>', 'for vitest: the port to test (default: the one that the report names)'),
    ],
    examples: [
      'report results --format html --out results.html',
      'report results --format markdown',
      'report results/strncpy-3fa91c.yaml --format c --out strncpy.c',
    ],
    load: async () => (await import('./report.js')).runReport,
  },
  promote: {
    description: 'add a report to a corpus, with the right answer, as a regression test',
    argument: REPORTS,
    flags: [
      flag('--corpus <dir>', 'the corpus to add to').makeOptionMandatory(),
      flag('--note <text>', "a note for the case (default: the report's summary)", sentence),
    ],
    examples: ['promote results/strncpy-3fa91c.yaml --corpus corpus'],
    load: async () => (await import('./keep.js')).runPromote,
  },
  accept: {
    description: 'accept a report as known, so that it no longer fails a run',
    argument: REPORTS,
    flags: [
      flag('--reason <text>', 'why it is accepted', sentence).makeOptionMandatory(),
      flag('--known <file>', 'the known list (default: libcdiff-known.yaml)'),
    ],
    examples: ['accept results/strncpy-3fa91c.yaml --reason "no caller needs the padding"'],
    load: async () => (await import('./keep.js')).runAccept,
  },
  prune: {
    description: 'cut the cases that --save-corpus saved down to few that reach the same code',
    flags: [flag('--corpus <dir>', 'the corpus to prune').makeOptionMandatory(), ...PORT_FLAGS],
    examples: ['prune --corpus corpus --port ./my-libc.ts'],
    load: async () => (await import('./keep.js')).runPrune,
  },
  init: {
    description: 'write a starter port and a test for it, overwriting nothing',
    argument: new Argument('<functions...>', 'functions and families'),
    flags: [flag('--port <file>', 'the .ts file to write').default('libc-port.ts')],
    examples: ['init strlen strncpy', 'init ctype --port src/ctype.ts'],
    load: async () => (await import('./starter.js')).runInit,
  },
  list: {
    description: 'show the functions by family, and any that must be skipped',
    argument: new Argument('[functions...]', 'only these functions and families'),
    flags: PORT_FLAGS,
    examples: ['list', 'list string --port ./my-libc.ts'],
    load: async () => (await import('./list.js')).runList,
  },
  schema: {
    description: 'print the JSON Schema of a file format, for editors and validators',
    argument: new Argument('<format>', 'the kind of file').choices(['cases', 'report', 'summary', 'known']),
    examples: ['schema cases > cases.schema.json'],
    load: async () => (await import('./report.js')).runSchema,
  },
};
