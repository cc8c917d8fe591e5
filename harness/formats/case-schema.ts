import { z } from 'zod';
import { orUndefined } from '../base/errors.js';
import { MAX_ARGS, MAX_CALLS } from '../case/limits.js';
import type { Given } from '../contract/resource.js';
import { sections } from './case-sections.js';

/** Files are read with every integer as a `bigint`. This is for those that are small. */
export const integer = z.bigint().transform(Number);

export const version = z
  .union([z.bigint().min(1n).max(1n), z.literal(1)], 'must be the number 1')
  .transform(() => 1);

export const name = z.string().regex(/^[A-Za-z_]\w*$/, 'must be a C identifier');

const bytes = z
  .string()
  .describe('Exact bytes, one for each character from U+0000 to U+00FF. No terminator is implied.');
const allocated = z.strictObject({ allocated: bytes });
const long = z
  .bigint()
  .min(-(2n ** 63n), 'must fit in 64 bits')
  .max(2n ** 64n - 1n, 'must fit in 64 bits');
const double = z.custom<number>((value) => typeof value === 'number').meta({ type: 'number' });

const arg = z.union(
  [z.null(), z.string(), long, double],
  'must be a name, name+offset, null, a 64-bit number or SIZE_MAX',
);
const args = z.array(arg).max(MAX_ARGS, `must have at most ${MAX_ARGS} arguments`);

export const value = z.union(
  [z.null(), z.string(), long, double, allocated],
  'must be a number, a name, name+offset, null or { allocated: "..." }',
);
const pointer = z.union(
  [z.null(), z.string(), allocated],
  'must be a name, name+offset, null or { allocated: "..." }',
);

const errno = z.union([z.string(), integer], 'must be a name such as ERANGE, or a number').optional();

/** The number of a call. */
const ordinal = (most: number): z.ZodType<number> =>
  z.bigint().min(1n, 'counts from 1').max(BigInt(most), `must be at most ${most}`).transform(Number);

const FIELD_TYPES = { integer, boolean: z.boolean() };

const state = ({ fields }: Given): z.ZodType =>
  z.strictObject(Object.fromEntries(Object.entries(fields).map(([key, type]) => [key, FIELD_TYPES[type]])));

const result = z.strictObject({
  call: ordinal(MAX_CALLS),
  type: name.refine((type) => type !== 'pointer', 'must be the type of a resource'),
});

export const expectSchema = z.strictObject({
  return: value.optional(),
  returns: z.array(value).optional().describe('One for each of `calls`.'),
  stored: z
    .array(pointer)
    .optional()
    .describe('For getline and its like: the line that each call stored, or null.'),
  buffers: z.record(name, bytes).optional().describe('Those that changed, whole.'),
  pointers: z.record(name, pointer).optional(),
  ...sections((_, given) => z.record(name, state(given)).optional()),
  errno: errno.describe('Absent means 0.'),
});

const placement = z.strictObject({
  align: z
    .bigint()
    .min(0n, 'must be from 0 to 63')
    .max(63n, 'must be from 0 to 63')
    .transform(Number)
    .optional()
    .describe('The address modulo 64.'),
  atEnd: z.boolean().optional().describe('The buffer ends on the last byte of memory.'),
  in: z.string().optional().describe('For one of `pointers` that is a field of a struct: name+offset.'),
});

const stress = z.strictObject({
  errno: errno.describe('On entry.'),
  nan: z.boolean().optional().describe('A NaN among the arguments has its sign bit set.'),
  oom: ordinal(1_000_000).optional().describe('Which call of malloc fails, from 1.'),
  leaks: z.boolean().optional().describe("Each live block must be the caller's."),
  high: z.boolean().optional().describe('Addresses are 2^31 or more.'),
  growth: z
    .boolean()
    .optional()
    .describe("The operands are a pattern. The port's steps are counted at several sizes."),
});

const NO_ZONE = 'must be the name of a time zone, such as Australia/Sydney';

/** glibc and `Date` would both take any other name for UTC. */
const isZone = (timeZone: string): unknown => orUndefined(() => new Intl.DateTimeFormat('en', { timeZone }));

export const caseSchema = z.strictObject({
  function: z.string(),
  note: z.union([z.string(), z.bigint(), z.number(), z.null()], 'must be text').optional(),
  buffers: z.record(name, bytes).nullish(),
  pointers: z.record(name, pointer).nullish().describe('char ** slots and their first values.'),
  ...sections((_, { description }) => z.record(name, z.string()).nullish().describe(description)),
  placement: z.record(name, placement).nullish(),
  args: args.optional().describe('Each is a name, name+offset, null, a number or SIZE_MAX.'),
  calls: z
    .array(z.union([args, z.record(name, args)], 'must be a list of arguments, or { function: [arguments] }'))
    .min(1, 'must not be empty')
    .max(MAX_CALLS, `must have at most ${MAX_CALLS} calls`)
    .optional()
    .describe('In place of `args`: a list of them. A call of another function is { name: [arguments] }.'),
  results: z
    .record(name, result)
    .nullish()
    .describe('The resources that calls return, which later calls take by name.'),
  zone: z
    .string()
    .regex(/^[A-Za-z][\w+-]*(\/[\w+-]+)*$/, NO_ZONE)
    .refine(isZone, NO_ZONE)
    .nullish()
    .describe('The default is UTC.'),
  stress: stress.nullish().describe('The conditions that it runs under.'),
  expect: expectSchema
    .nullish()
    .describe('With it, the port is held to this answer; without it, to the live oracle.'),
});

export const caseFileSchema = z.strictObject({
  $schema: z.string().optional(),
  version,
  cases: z.array(caseSchema),
});

export const CASE_KEYS = [caseFileSchema, caseSchema, expectSchema, placement, stress].flatMap(({ shape }) =>
  Object.keys(shape),
);

export type CaseDocument = z.output<typeof caseSchema>;
export type ExpectDocument = z.output<typeof expectSchema>;
export type ValueDocument = z.output<typeof value>;
