import { z } from 'zod';
import { LARGEST_MAX_LEN } from '../case/limits.js';
import { HARMS } from '../triage/harm.js';
import { integer, name, version } from './case-schema.js';
import { environment } from './report-schema.js';

const seconds = z.union([z.number(), integer]);
const texts = z.array(z.string());
const counts = z.record(z.string(), integer);
const reasons = z.record(z.string(), z.string());

export const harms = z.array(z.enum(HARMS));
export const maxLen = z.bigint().min(0n).max(BigInt(LARGEST_MAX_LEN)).transform(Number);

const listRecord = z.strictObject({
  cases: integer,
  digest: z.string(),
  bits: z.string(),
  harmed: z.string().optional(),
});

export const passed = z
  .strictObject({
    maxLen: maxLen.optional(),
    harms: harms.optional().describe('What any case of the run did besides giving a wrong answer.'),
    scope: listRecord,
    sample: listRecord,
    corpus: z.string(),
    reported: texts.optional().describe('In a known list: the signatures of that run.'),
  })
  .describe("Which of a function's fixed cases the port passed.");

const functionSummary = z.object({
  cases: integer.describe('Generated ones, compared or not.'),
  divergences: integer.describe('Distinct ones: each has a report.'),
  compared: integer.optional().describe('All that the port answered: of `cases`, the scope and the corpus.'),
  declined: counts.optional().describe('Cases that the port declined, by its reason.'),
  notCompared: texts.optional().describe('Results that the port declares it does not offer.'),
  missing: z.boolean().optional().describe('The baseline or the accepted run had it, and the port lacks it.'),
  failingCases: integer.optional(),
  harms: counts.optional().describe('The failing cases with a stray write, a misuse of the heap or a throw.'),
  passedOver: integer.optional().describe('Cases that were not run, being like one that hangs or crashes.'),
  mended: z
    .object({ corpus: integer, scope: integer })
    .optional()
    .describe('Cases that the baseline fails and the port passes.'),
  corpusCases: integer.optional(),
  guidedCases: integer.optional().describe('Those of `cases` that ran with feedback.'),
  savedCases: integer.optional().describe('Added to the corpus by --save-corpus.'),
  scope: z
    .array(
      z.object({
        what: z.string(),
        cases: integer,
        of: integer,
        leftOut: integer.optional().describe('Those of `cases` that were declined or passed over.'),
      }),
    )
    .optional()
    .describe('Tried before `cases`. A part is complete when `cases` equals `of`, and none was left out.'),
  possibleCalls: integer
    .optional()
    .describe('How many different calls it has, where its scope holds them all.'),
  boundaries: counts.optional().describe('The compared cases in each boundary class.'),
  results: z
    .object({
      returned: counts.describe('The calls, by their result or its kind.'),
      errors: integer.describe('The calls that returned NULL, NaN or a negative integer, or that set errno.'),
      always: z.string().optional().describe('The result, where every call had the same.'),
    })
    .optional()
    .describe("The spread of the oracle's results, over the compared cases of the scope and of `cases`."),
  neverReached: texts.optional(),
  excused: counts
    .optional()
    .describe("By defect of glibc: cases in which the port gave the right answer in place of glibc's."),
  allowed: counts
    .optional()
    .describe("Cases that pass because another library gives the port's answer too, by library."),
  oracle: z.string().optional().describe('The library that answered, when it is not glibc.'),
  endedEarly: z.boolean().optional().describe('A hang or a crash ended the function.'),
  undecided: z
    .boolean()
    .optional()
    .describe('The time ran out inside a short call, or before its pass record was checked.'),
  moreDivergences: z.boolean().optional().describe('There may be more causes than are reported.'),
  passed: passed.optional(),
});

export const summarySchema = z.object({
  version,
  verdict: z
    .enum(['passed', 'failed', 'unproven', 'unfinished', 'interrupted'])
    .optional()
    .describe('Only `passed` is green.'),
  noVerdict: z
    .record(name, z.enum(['unanswered', 'too-few-cases', 'nothing-compared', 'ended-early']))
    .optional()
    .describe('The functions of which too little was compared, with the reason.'),
  seed: integer,
  compared: integer.optional().describe('The cases that both sides answered. Every format gives this count.'),
  cases: integer.describe('Generated ones, compared or not.'),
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
    allow: texts.optional(),
    stress: texts.optional(),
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
  untried: reasons
    .optional()
    .describe('Conditions that were asked for and could not be tried, with the reason.'),
  notes: texts.optional(),
  skipped: reasons.optional().describe('Functions that could not be run, with the reason.'),
  leftOut: z
    .object({ notNamed: texts.optional(), noContract: texts.optional() })
    .optional()
    .describe('The functions that the port exports, and that the run did not test.'),
  functions: z.record(name, functionSummary),
  coverage: z
    .array(
      z.object({
        place: z.string(),
        name: z.string(),
        entered: z.literal(false).optional(),
        lines: texts,
        branches: texts,
      }),
    )
    .optional()
    .describe(
      "For each function in the port's source: the lines and branches that no guided case ran, or that none entered it.",
    ),
  known: z
    .array(
      z.object({
        function: name,
        signature: z.string(),
        reason: z.string(),
        status: z.enum(['known', 'fixed']).describe('It is fixed only if its case ran and agreed.'),
        notRun: z.string().optional().describe('Why its case was not compared.'),
        reports: texts,
      }),
    )
    .optional()
    .describe("The known list's entries for this run's functions."),
  baseline: z
    .object({ inherited: texts, changed: texts })
    .optional()
    .describe(
      'The reports on which the baseline fails too. A report that is neither here nor in `known` is new.',
    ),
  reports: z.array(z.string().regex(/^[^/\0]+$/, 'must be a file name in this folder')),
});

export type Summary = z.output<typeof summarySchema>;
export type FunctionSummary = z.output<typeof functionSummary>;
