import { z } from 'zod';
import { integer, name, version } from './case-schema.js';
import { environment } from './report-schema.js';

const seconds = z.union([z.number(), integer]);

const roll = z.strictObject({ cases: integer, digest: z.string(), bits: z.string() });

export const passed = z
  .strictObject({
    scope: roll,
    sample: roll,
    corpus: z.string(),
    reported: z.array(z.string()).optional().describe('In a known list: the signatures of that run.'),
  })
  .describe("Which of a function's fixed cases the port passed.");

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

export type Summary = z.output<typeof summarySchema>;
export type FunctionSummary = z.output<typeof functionSummary>;
