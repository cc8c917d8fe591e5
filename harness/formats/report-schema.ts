import { z } from 'zod';
import { DIVERGENCE_KINDS } from '../compare/divergence.js';
import { SIDES } from '../compare/judge.js';
import { MARKS } from '../triage/baseline.js';
import { caseSchema, expectSchema, integer, name, version } from './case-schema.js';

/** In the order in which a reader wants them. */
export const STATUSES = ['new', 'changed', 'inherited', 'known'] as const;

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

export const history = z
  .object({ earlier: z.array(caseSchema), repeat: integer, reproduced: z.boolean() })
  .optional()
  .describe('What must run first, for a port that keeps state between cases.');

export const environment = z.object({
  glibc: z.string(),
  glibcBuild: z.string().optional().describe("The distribution's name for it, with its patch level."),
  arch: z.string(),
  cpu: z.string(),
  node: z.string(),
  libcdiff: z.string(),
});

export const trigger = z.object({
  sort: z.string(),
  symptoms: z.array(z.string()),
  traits: z.array(z.string()),
});

const roles = z.partialRecord(z.enum(['settings', 'lengths', 'bytes', 'chance']), z.array(z.string()));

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
    .extend({
      head: z.string(),
      branch: z.string().optional(),
      mark: z.enum(MARKS),
      roles: roles
        .optional()
        .describe('The traits and symptoms that have a part of their own in merging causes.'),
    })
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

export type Report = z.output<typeof reportSchema>;
export type Roles = z.output<typeof roles>;
export type SideDocument = z.output<typeof side>;
export type Environment = z.output<typeof environment>;
export type Status = (typeof STATUSES)[number];
