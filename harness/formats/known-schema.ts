import { z } from 'zod';
import { caseSchema, integer, name, version } from './case-schema.js';
import { history, trigger } from './report-schema.js';
import { harms, maxLen, passed } from './summary-schema.js';

const passedAll = z.strictObject({
  seed: integer,
  maxLen,
  stress: z.array(z.string()).optional(),
  corpus: z.string().optional().describe('The digest of the corpus.'),
  scope: integer,
  cases: integer,
});

const offer = z.strictObject({
  compared: integer.optional().describe('Absent where no more is known than that the port had the function.'),
  notCompared: z.array(z.string()).optional(),
  passedAll: passedAll.optional().describe('It passed every case of that run. These give the cases again.'),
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
        harms: harms.optional().describe('What its case did besides giving a wrong answer.'),
      }),
    )
    .nullable(),
  passed: z.record(name, passed).nullish().describe('By function. A case that fails later is a regression.'),
  ports: z
    .record(z.string(), z.record(name, offer))
    .nullish()
    .describe('By the path of a port from this file: its functions. One that goes is a regression.'),
});

export type PassedAll = z.output<typeof passedAll>;
export type Offer = z.output<typeof offer>;
export type Offers = Readonly<Record<string, Offer>>;
export type KnownDocument = z.output<typeof knownSchema>;
