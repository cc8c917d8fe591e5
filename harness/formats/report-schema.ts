import { z } from 'zod';
import { DIVERGENCE_KINDS } from '../compare/divergence.js';
import { SIDES } from '../compare/judge.js';
import { MARKS } from '../triage/baseline.js';
import { caseSchema, expectSchema, integer, name, version } from './case-schema.js';

/** In the order in which a reader wants them. */
export const STATUSES = ['new', 'changed', 'inherited', 'known'] as const;

const seconds = z.union([z.number(), integer]);

const side = z.object({
  values: z
    .record(z.string(), z.string())
    .optional()
    .describe('For readers: typed results and fields, as C writes them.'),
  ...expectSchema.shape,
  stray: z.string().optional().describe('The first write outside every buffer.'),
  lapse: z.string().optional().describe('A rule that the port broke, which its answer need not show.'),
  failure: z.string().optional().describe('Why the call did not return.'),
});

const history = z
  .object({ earlier: z.array(caseSchema), repeat: integer, reproduced: z.boolean() })
  .optional()
  .describe('What must run first, for a port that keeps state between cases.');

const environment = z.object({
  glibc: z.string(),
  glibcBuild: z.string().optional().describe("The distribution's name for it, with its patch level."),
  arch: z.string(),
  cpu: z.string(),
  node: z.string(),
  libcdiff: z.string(),
});

const trigger = z.object({ sort: z.string(), symptoms: z.array(z.string()), traits: z.array(z.string()) });

const roll = z.strictObject({ cases: integer, digest: z.string(), bits: z.string() });

const passed = z
  .strictObject({
    scope: roll,
    sample: roll,
    corpus: z.string(),
    reported: z.array(z.string()).optional().describe('In a known list: the signatures of that run.'),
  })
  .describe("Which of a function's fixed cases the port passed.");

export const reportSchema = z.object({
  version,
  function: name,
  kind: z.enum(DIVERGENCE_KINDS),
  atFault: z
    .literal('c')
    .optional()
    .describe("Present when a project's own C broke its contract, whatever the port did."),
  signature: z.string().describe('Names the cause: the same on every seed.'),
  status: z.enum(STATUSES).optional().describe('Only a new divergence fails a run.'),
  reason: z.string().optional().describe('Why it was accepted as known.'),
  summary: z.string(),
  call: z.string(),
  given: z
    .record(z.string(), z.string())
    .optional()
    .describe('For readers: the typed values that the call starts from.'),
  javascript: z
    .object({
      call: z.string(),
      gave: z.string().optional().describe('Absent when it threw.'),
      expected: z.string().optional().describe('Where one result alone is right.'),
      exported: z
        .boolean()
        .describe('The port exports the adapter itself, which has the function as `inner`.'),
    })
    .optional()
    .describe('For an adapted function: the call that it got, and its result.'),
  firstDifference: z.object({ buffer: z.string(), offset: integer }).optional(),
  explanation: z
    .array(z.string())
    .optional()
    .describe('What the failure depends on, from varying each argument.'),
  share: z
    .object({ cases: integer, of: integer })
    .optional()
    .describe("How many of the function's compared cases this cause spoils."),
  examples: z
    .array(z.object({ call: z.string(), summary: z.string() }))
    .optional()
    .describe('Other forms of the same cause.'),
  reproduce: z.string(),
  prototype: z.string().optional().describe("The function's declaration in C."),
  c: z
    .object({
      sources: z.array(z.string()).optional(),
      flags: z.array(z.string()).optional(),
      include: z.string().optional().describe('The source that gives the function no symbol.'),
      structs: z
        .array(
          z.object({
            position: integer,
            size: integer,
            fields: z
              .string()
              .regex(/^\d+ \d+ \d+(, \d+ \d+ \d+)*$/)
              .describe("Each field's offset in the case, its offset in C, and its size."),
          }),
        )
        .optional()
        .describe('The arguments that point at a struct with pointers in it.'),
    })
    .optional()
    .describe("What a C reproducer needs of a project's own C. Nothing is ever compiled from here."),
  source: z
    .object({ file: z.string(), line: integer })
    .optional()
    .describe('Where the port defines the function.'),
  case: caseSchema,
  history,
  longBits: integer
    .optional()
    .describe("32 where the oracle's answer was changed to that for the port's shorter long."),
  glibc: side.describe('What the oracle did.'),
  port: side,
  baseline: side
    .extend({ declined: z.string().optional().describe('Why it gave no answer.') })
    .optional()
    .describe('What the earlier version of the port did.'),
  defect: z
    .object({ names: z.array(z.string()), right: side })
    .optional()
    .describe('glibc is wrong on this case, so the port was held to `right`.'),
  secondOpinion: z
    .object({ library: z.string(), version: z.string(), agreesWith: z.enum(SIDES) })
    .optional()
    .describe('Which side another C library takes, where one is at hand.'),
  minimization: z.object({
    steps: integer,
    budgetExhausted: z.boolean(),
    command: z.string().optional().describe('Finishes the job, where the budget or the time ran out.'),
  }),
  trigger: trigger
    .extend({ head: z.string(), branch: z.string().optional(), mark: z.enum(MARKS) })
    .optional()
    .describe('What a case needs in order to fail for this cause. The signature is made from it.'),
  origin: z.object({
    seed: integer,
    index: integer.nullable().describe('Null for a case from the corpus.'),
    maxLen: integer,
    corpusCase: z.string().optional(),
    port: z.string().optional().describe('Absent for the bundled ports. It is never loaded from here.'),
    contracts: z
      .string()
      .optional()
      .describe("The module of a project's own contracts. It is never loaded from here."),
    command: z.string().optional().describe('Generates the case again from the seed.'),
  }),
  environment: environment.extend({ oracle: z.string().describe('The library that answered.') }),
});

const functionSummary = z.object({
  cases: integer,
  divergences: integer.describe('Distinct ones: each has a report.'),
  compared: integer.optional().describe('All that the port answered: of `cases`, the scope and the corpus.'),
  declined: z.record(z.string(), integer).optional().describe('Cases that the port declined, by its reason.'),
  notCompared: z.array(z.string()).optional().describe('Results that the port declares it does not offer.'),
  failingCases: integer.optional(),
  passedOver: integer.optional().describe('Cases that were not run, being like one that hangs or crashes.'),
  mended: z
    .object({ corpus: integer, scope: integer })
    .optional()
    .describe('Cases that the baseline fails and the port passes.'),
  corpusCases: integer.optional(),
  guidedCases: integer.optional().describe('Those of `cases` that ran with feedback.'),
  savedCases: integer.optional().describe('Added to the corpus by --save-corpus.'),
  scope: z
    .array(z.object({ what: z.string(), cases: integer, of: integer }))
    .optional()
    .describe('Tried before `cases`. A part is complete when `cases` equals `of`.'),
  boundaries: z.record(z.string(), integer).optional().describe('The cases in each boundary class.'),
  neverReached: z.array(z.string()).optional(),
  excused: z
    .record(z.string(), integer)
    .optional()
    .describe("By defect of glibc: cases in which the port gave the right answer in place of glibc's."),
  allowed: z
    .record(z.string(), integer)
    .optional()
    .describe("Cases that pass because another library gives the port's answer too, by library."),
  oracle: z.string().optional().describe('The library that answered, when it is not glibc.'),
  endedEarly: z.boolean().optional().describe('A hang or a crash ended the function.'),
  undecided: z
    .boolean()
    .optional()
    .describe('The time ran out before a case was compared, or inside a short call.'),
  moreDivergences: z.boolean().optional().describe('There may be more causes than are reported.'),
  passed: passed.optional(),
});

export const summarySchema = z.object({
  version,
  seed: integer,
  cases: integer,
  seconds,
  complete: z.boolean(),
  stopped: z
    .enum(['running', 'interrupted', 'failed'])
    .optional()
    .describe('Why the run as a whole did not finish. "running" remains when it was killed.'),
  shard: z.object({ index: integer, of: integer }).optional().describe('Counted from 1.'),
  settings: z.object({
    port: z.string().optional(),
    contracts: z.string().optional(),
    baseline: z.string().optional(),
    since: z.string().optional(),
    libc: z.string().optional(),
    allow: z.array(z.string()).optional(),
    stress: z.array(z.string()).optional(),
    runs: integer.optional(),
    time: seconds.optional(),
    maxLen: integer,
    timeout: seconds,
    corpus: z.string().optional(),
    feedback: z.boolean().optional(),
    maxMemory: integer.optional(),
    known: z.string().optional(),
    saveCorpus: z.string().optional(),
    digests: z
      .object({ port: z.string(), corpus: z.string(), known: z.string(), baseline: z.string().optional() })
      .optional()
      .describe('Of the inputs, so that shards of different runs are not merged.'),
  }),
  environment,
  workerMegabytes: integer.optional().describe('The most resident memory that a worker was seen to have.'),
  untried: z
    .record(z.string(), z.string())
    .optional()
    .describe('Conditions that were asked for and could not be tried, with the reason.'),
  notes: z.array(z.string()).optional(),
  skipped: z
    .record(z.string(), z.string())
    .optional()
    .describe('Functions that could not be run, with the reason.'),
  functions: z.record(name, functionSummary),
  coverage: z
    .array(
      z.object({
        place: z.string(),
        name: z.string(),
        lines: z.array(z.string()),
        branches: z.array(z.string()),
      }),
    )
    .optional()
    .describe(
      "For each function in the port's source that guided cases entered: the lines and branches that none of them ran.",
    ),
  known: z
    .array(
      z.object({
        function: name,
        signature: z.string(),
        reason: z.string(),
        status: z.enum(['known', 'fixed']),
        reports: z.array(z.string()),
      }),
    )
    .optional()
    .describe("The known list's entries for this run's functions."),
  baseline: z
    .object({ inherited: z.array(z.string()), changed: z.array(z.string()) })
    .optional()
    .describe(
      'The reports on which the baseline fails too. A report that is neither here nor in `known` is new.',
    ),
  reports: z.array(z.string().regex(/^[^/\0]+$/, 'must be a file name in this folder')),
});

export const knownSchema = z.strictObject({
  $schema: z.string().optional(),
  version,
  known: z
    .array(
      z.strictObject({
        signature: z.string().describe("A report's signature."),
        reason: z.string().trim().min(1, 'must say why the divergence is accepted'),
        call: z.string().optional().describe('For readers.'),
        case: caseSchema.describe('Once this passes, the entry shows as fixed.'),
        history,
        trigger: trigger.optional().describe('What was accepted: the cases that have all of this.'),
      }),
    )
    .nullable(),
  passed: z.record(name, passed).nullish().describe('By function. A case that fails later is a regression.'),
});

export type Report = z.output<typeof reportSchema>;
export type SideDocument = z.output<typeof side>;
export type Environment = z.output<typeof environment>;
export type Summary = z.output<typeof summarySchema>;
export type FunctionSummary = z.output<typeof functionSummary>;
export type Status = (typeof STATUSES)[number];
