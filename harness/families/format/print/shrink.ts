import { type Arg, type Case, isPointer, totalBytes, withArg } from '../../../case/case.js';
import { ORDINARY_MAX_LEN } from '../../../case/limits.js';
import {
  magnitudeRank,
  nearbyValues,
  SIMPLE_DOUBLES,
  valueCost,
} from '../../../contract/ingredients/numbers.js';
import { chunkSizes, smallerIntegers } from '../../../contract/ingredients/steps.js';
import { allTexts, upTo } from '../../../contract/scope.js';
import type { Type } from '../../../contract/type.js';
import { isFloat, isInteger, LENGTH } from '../variadic.js';
import { CONVERSION, FLAG, FLAGS, flagsFor, lengthsFor, typeOf } from './format.js';
import { type Field, isField, type Model, modelOf, type Quantity, withModelAlone } from './model.js';

const PLAIN = { flags: '', length: '', conversion: 'd', width: undefined, precision: undefined };
const AMPLE_SIZE = 4096n;
/** A field has hundreds of far steps, so a format with more fields takes only steps. */
const MAX_FOR_FAR_STEPS = 3;

function complexity({ parts, positional }: Model, argCount: number): number[] {
  const fields = parts.filter(isField);
  const sum = (measure: (field: Field) => number): number =>
    fields.reduce((total, field) => total + measure(field), 0);
  return [
    fields.length,
    Number(positional),
    argCount,
    parts.reduce((total, part) => total + (isField(part) ? 0 : part.length), 0),
    sum(({ conversion }) => CONVERSION.texts.indexOf(conversion)),
    sum(({ flags, width, length }) => flags.length + Number(width !== undefined) + Number(length !== '')),
    sum(
      ({ flags, length }) =>
        LENGTH.texts.indexOf(length) +
        [...flags].reduce((total, flag) => total + FLAG.texts.indexOf(flag), 0),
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

function* simplerFields(field: Field): Generator<Field> {
  const { flags, conversion, width, precision, value } = field;
  for (const fewer of FLAGS.simpler(flags)) if (fewer.length < flags.length) yield { ...field, flags: fewer };
  for (const length of LENGTH.simpler(field.length)) {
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
  for (const conversion of [...CONVERSION.simpler(field.conversion), field.conversion]) {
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
  for (const flags of field.flags.length <= 3 ? allTexts(FLAG.texts, Math.min(2, field.flags.length)) : [])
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
  const count = parts.filter(isField).length;
  if (count > MAX_FOR_FAR_STEPS)
    yield { ...model, parts: upTo(count, 1).map((value) => ({ ...PLAIN, value: BigInt(value) })) };
  for (const amount of chunkSizes(parts.length >> 1).filter((size) => size > 1))
    for (let start = 0; start < parts.length; start += amount)
      yield { ...model, parts: parts.toSpliced(start, amount) };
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
export function shrinking(
  formatAt: number,
  sizeAt?: number,
): Pick<Type, 'steps' | 'farSteps' | 'complexity'> {
  const pass = (models: (model: Model) => Iterable<Model>) =>
    function* (subject: Case): Generator<Case> {
      if (subject.calls.length > 1) return;
      for (const model of models(modelOf(subject, formatAt))) {
        const changed = withModelAlone(subject, formatAt, model);
        yield changed;
        if (sizeAt === undefined || changed.calls[0][0] === null || totalBytes(changed) > ORDINARY_MAX_LEN)
          continue;
        for (const size of model.parts.length > 2 * MAX_FOR_FAR_STEPS ? [AMPLE_SIZE] : [1n, 32n, AMPLE_SIZE])
          yield withArg(changed, 0, sizeAt, size);
      }
    };
  return {
    steps: pass(simplerModels),
    farSteps: pass((model) => [
      { parts: ['a'], positional: false },
      ...(model.parts.filter(isField).length > MAX_FOR_FAR_STEPS ? [] : withEachField(model, distantFields)),
    ]),
    complexity: (subject) => complexity(modelOf(subject, formatAt), subject.calls[0].length),
  };
}
