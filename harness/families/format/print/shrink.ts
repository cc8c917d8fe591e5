import { type Arg, type Case, isPointer, withArg } from '../../../case/case.js';
import { smallerIntegers } from '../../../contract/ingredients/steps.js';
import { allTexts } from '../../../contract/scope.js';
import type { Type } from '../../../contract/type.js';
import { flagsFor, isFloat, isInteger, lengthsFor, typeOf } from './format.js';
import { type Field, isField, type Model, modelOf, type Quantity, withModelAlone } from './model.js';

/** Simplest first. */
const CONVERSIONS = 'duxocsfegainXFEGA';
const LENGTHS = ['', 'l', 'h', 'hh', 'll', 'z', 'j', 't'];
const FLAGS = '-+ #0';
const SIMPLE_DOUBLES = [
  0,
  1,
  -1,
  -0,
  0.5,
  1.5,
  2.5,
  0.25,
  0.125,
  0.1,
  10,
  100,
  9.5,
  1e6,
  1e-5,
  1e21,
  Infinity,
  NaN,
];
const AMPLE_SIZE = 4096n;

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** In digits, so that a precision can be traded against a long value. */
function valueCost(value: Arg): number {
  if (typeof value === 'bigint') return String(value).length + (value >= 2n ** 63n ? 2 : 0);
  if (typeof value !== 'number') return 0;
  const negative = Number(value < 0 || Object.is(value, -0));
  if (!Number.isFinite(value)) return 4 + negative;
  const [digits, exponent] = Math.abs(value).toExponential().split('e');
  return digits.replace('.', '').length + negative + Math.min(3, Math.abs(Number(exponent)));
}

function magnitudeRank(value: Arg): number {
  if (typeof value === 'bigint') return Number(abs(value));
  if (typeof value !== 'number' || value === 0) return 0;
  return Number.isFinite(value)
    ? 1 + Math.abs(Math.log2(Math.abs(value)))
    : Number.isNaN(value)
      ? 3000
      : 2000;
}

function complexity({ parts, positional }: Model, argCount: number): number[] {
  const fields = parts.filter(isField);
  const sum = (measure: (field: Field) => number): number =>
    fields.reduce((total, field) => total + measure(field), 0);
  return [
    fields.length,
    Number(positional),
    argCount,
    parts.reduce((total, part) => total + (isField(part) ? 0 : part.length), 0),
    sum(({ conversion }) => CONVERSIONS.indexOf(conversion)),
    sum(({ flags, width, length }) => flags.length + Number(width !== undefined) + Number(length !== '')),
    sum(
      ({ flags, length }) =>
        LENGTHS.indexOf(length) + [...flags].reduce((total, flag) => total + FLAGS.indexOf(flag), 0),
    ),
    sum(({ precision, value }) => (precision ? (precision.bare ? 3 : 2) : 0) + valueCost(value)),
    sum(({ width, precision }) =>
      [width, precision].reduce((total, amount) => total + Math.abs(2 * (amount?.value ?? 0) - 0.5), 0),
    ),
    sum(({ value }) => magnitudeRank(value)),
  ];
}

function* smallerQuantities(quantity: Quantity | undefined, least: number): Generator<Quantity | undefined> {
  if (!quantity) return;
  const { value, star } = quantity;
  yield undefined;
  if (quantity.bare) yield { value, star };
  if (star && value >= least) yield { value, star: false };
  if (value < 0) yield { value: -value, star };
  for (const smaller of smallerIntegers(BigInt(Math.abs(value)))) {
    if (star || smaller >= least) yield { value: Math.sign(value) * Number(smaller) + 0, star };
  }
}

function* nearbyValues(value: Arg): Generator<Arg> {
  if (typeof value === 'bigint') {
    yield* [abs(value), BigInt.asIntN(64, value), value & 0xffn];
    for (const smaller of smallerIntegers(abs(value))) yield value < 0n ? -smaller : smaller;
  } else if (typeof value === 'number') {
    yield Math.abs(value);
    if (!Number.isFinite(value)) return;
    for (let digits = 1; digits < 17; digits++) yield Number(value.toPrecision(digits));
    const [digits, exponent] = value.toExponential().split('e');
    for (const smaller of smallerIntegers(BigInt(Math.abs(Number(exponent)))))
      yield Number(`${digits}e${exponent[0]}${smaller}`);
    yield* [Number(`${Math.sign(value)}e${exponent}`), value % 1, value % 10, value / 2, value * 2];
  }
}

function* simplerFields(field: Field): Generator<Field> {
  const { flags, conversion, width, precision, value } = field;
  for (let i = 0; i < flags.length; i++) yield { ...field, flags: flags.slice(0, i) + flags.slice(i + 1) };
  for (const length of LENGTHS.slice(0, LENGTHS.indexOf(field.length))) {
    const narrowed = typeof value === 'bigint' && typeOf({ conversion, length }) === 'int';
    if (lengthsFor(conversion).includes(length))
      yield { ...field, length, value: narrowed ? BigInt.asIntN(32, value) : value };
  }
  yield { ...field, conversion: conversion === 'i' ? 'd' : conversion.toLowerCase() };
  if (width?.star && width.value < 0)
    yield { ...field, flags: `-${flags}`, width: { value: -width.value, star: false } };
  for (const smaller of smallerQuantities(width, 1)) yield { ...field, width: smaller };
  for (const smaller of smallerQuantities(precision, 0)) yield { ...field, precision: smaller };
  for (const nearby of nearbyValues(value)) yield { ...field, value: nearby };
}

/** The same options on a simpler conversion, and the plainest values at the smallest precisions. */
function* distantFields(field: Field): Generator<Field> {
  for (const conversion of CONVERSIONS.slice(0, CONVERSIONS.indexOf(field.conversion) + 1)) {
    const own = conversion === field.conversion;
    if (!own && !isInteger(conversion) && !isFloat(conversion)) continue;
    if ([...field.flags].some((flag) => !flagsFor(conversion).includes(flag))) continue;
    const plain: Arg[] = isFloat(conversion)
      ? SIMPLE_DOUBLES
      : conversion === 'c'
        ? [0x61n]
        : isInteger(conversion)
          ? [0n, 1n, -1n, 10n]
          : [];
    const kept =
      isFloat(conversion) === isFloat(field.conversion) && (own || !isPointer(field.value))
        ? [field.value]
        : [];
    const small =
      own && isFloat(conversion) ? [undefined, ...[0, 1, 2].map((value) => ({ value, star: false }))] : [];
    const length = lengthsFor(conversion).includes(field.length) ? field.length : '';
    for (const value of [...plain, ...kept]) {
      for (const precision of [...small, field.precision])
        yield { ...field, conversion, length, precision, value };
      if (field.width)
        for (const wide of [2, 12])
          yield {
            ...field,
            conversion,
            length,
            value,
            width: { ...field.width, value: wide * (field.width.value < 0 ? -1 : 1) },
          };
    }
  }
  if (field.precision === undefined || field.precision.value === 0)
    for (const value of [1, 6]) yield { ...field, precision: { value, star: false } };
  for (const flags of field.flags.length <= 3 ? allTexts(FLAGS, Math.min(2, field.flags.length)) : [])
    yield { ...field, flags };
}

function* withEachField(model: Model, change: (field: Field) => Iterable<Field>): Generator<Model> {
  for (const [index, part] of model.parts.entries()) {
    if (isField(part))
      for (const field of change(part)) yield { ...model, parts: model.parts.with(index, field) };
  }
}

function* simplerModels(model: Model): Generator<Model> {
  const { parts } = model;
  yield model;
  if (model.positional) yield { parts, positional: false };
  for (const part of parts.length > 2 ? parts : []) yield { ...model, parts: [part] };
  for (const [index, part] of parts.entries()) {
    yield { ...model, parts: parts.toSpliced(index, 1) };
    const texts = isField(part)
      ? ['a', 'aa', 'a'.repeat(256)]
      : part === '%%'
        ? ['a']
        : [part.slice(1), part.slice(0, -1), part.slice(part.length >> 1), 'a'.repeat(part.length)];
    for (const text of texts) yield { ...model, parts: parts.with(index, text) };
  }
  yield* withEachField(model, simplerFields);
}

/** How cases of a printf function shrink. Where it has a size, each change is also tried with room to spare. */
export function shrinking(formatAt: number, sizeAt?: number): Pick<Type, 'steps' | 'leaps' | 'complexity'> {
  const pass = (models: (model: Model) => Iterable<Model>) =>
    function* (subject: Case): Generator<Case> {
      if (subject.calls.length > 1) return;
      for (const model of models(modelOf(subject, formatAt))) {
        const changed = withModelAlone(subject, formatAt, model);
        yield changed;
        if (sizeAt === undefined || changed.calls[0][0] === null) continue;
        for (const size of [1n, 32n, AMPLE_SIZE]) yield withArg(changed, 0, sizeAt, size);
      }
    };
  return {
    steps: pass(simplerModels),
    leaps: pass((model) => [{ parts: ['a'], positional: false }, ...withEachField(model, distantFields)]),
    complexity: (subject) => complexity(modelOf(subject, formatAt), subject.calls[0].length),
  };
}
