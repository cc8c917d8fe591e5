import { z } from 'zod';
import { caseSchema, name, version } from './case-schema.js';
import { history, trigger } from './report-schema.js';
import { passed } from './summary-schema.js';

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
