import { z } from 'zod';
import { caseFileSchema } from './case-schema.js';
import { knownSchema } from './known-schema.js';
import { reportSchema } from './report-schema.js';
import { summarySchema } from './summary-schema.js';

const FORMATS = {
  cases: { title: 'libcdiff case file', schema: caseFileSchema },
  report: { title: 'libcdiff report', schema: reportSchema },
  summary: { title: 'libcdiff summary', schema: summarySchema },
  known: { title: 'libcdiff known list', schema: knownSchema },
};

export type FormatName = keyof typeof FORMATS;

/** Files are read with every integer as a `bigint`, which zod has no JSON Schema for. */
function asInteger({ minValue, maxValue }: z.ZodBigInt): z.core.JSONSchema.IntegerSchema {
  return {
    type: 'integer',
    ...(minValue !== null && { minimum: Number(minValue) }),
    ...(maxValue !== null && { maximum: Number(maxValue) }),
  };
}

/** The text of a format's JSON Schema, in draft 7: the one that every version of the YAML language server reads. */
export function jsonSchemaText(name: FormatName): string {
  const { title, schema } = FORMATS[name];
  const { $schema, ...rest } = z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) => {
      if (zodSchema instanceof z.ZodBigInt) Object.assign(jsonSchema, asInteger(zodSchema));
    },
  });
  return `${JSON.stringify({ $schema, title, ...rest }, null, 2)}\n`;
}
