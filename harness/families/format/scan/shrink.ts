import { RANKS } from '../../../case/byte-classes.js';
import { type Arg, argText, bufferIndex, type Case, isPointer, withoutUnused } from '../../../case/case.js';
import { smallerIntegers } from '../../../contract/ingredients/steps.js';
import type { Type } from '../../../contract/type.js';
import { plainerNumberTexts, simplerNumberTexts } from '../../number/shrink.js';
import { withText } from '../../texts.js';
import {
  classOf,
  type Conversion,
  CONVERSION,
  destinationsOf,
  formatText,
  isAssigned,
  isConversion,
  lengthsFor,
  parseFormat,
  type Piece,
} from './format.js';
import { walk } from './walk.js';

/** The pieces of a defined case's first call, and its input. */
export function scanOf(subject: Case, [s, format] = subject.calls[0]): { pieces: Piece[]; input: string } {
  const pieces = parseFormat(argText(subject, format));
  return { pieces: typeof pieces === 'string' ? [] : pieces, input: argText(subject, s) };
}

/** A piece with its destination, so that the two are dropped together. */
type Part = readonly [Piece, Arg | undefined];

function partsOf(subject: Case): Part[] {
  const { pieces } = scanOf(subject);
  return destinationsOf(pieces).map((arg, i) => [pieces[i], arg < 0 ? undefined : subject.calls[0][2 + arg]]);
}

function rebuilt(subject: Case, parts: readonly Part[], input: string, positional: boolean): Case {
  const args = subject.calls[0].slice(0, 2);
  const buffers = [...withoutUnused({ ...subject, calls: [args] }).buffers];
  const pieces = parts.map(([piece, given]) => {
    if (!isAssigned(piece)) return piece;
    // Destinations are numbered anew, as a reader would. One that has a position keeps it, with nulls before it.
    const at = !positional
      ? args.length
      : piece.position > 0
        ? piece.position + 1
        : Math.max(args.length, subject.calls[0].length);
    let name = `out${at - 1}`;
    while (buffers.some((other) => other.name === name)) name += '_';
    const old = subject.buffers[bufferIndex(subject, given)];
    buffers.push({ ...(old ?? { bytes: new Uint8Array(), align: 0, atEnd: false }), name });
    while (args.length < at) args.push(null);
    args[at] = { name, offset: isPointer(given) ? given.offset : 0 };
    return { ...piece, position: positional ? at - 1 : 0 };
  });
  return withText(
    withText({ ...subject, buffers, calls: [args] }, args[1], formatText(pieces)),
    args[0],
    input,
  );
}

function* simplerPieces(piece: Piece): Generator<Piece> {
  if (!isConversion(piece))
    return yield* [piece.slice(1), piece.slice(0, -1), ' '].filter((text) => text !== '%');
  const { conversion, width } = piece;
  if (piece.position > 0)
    for (const smaller of [1n, ...smallerIntegers(BigInt(piece.position))])
      yield { ...piece, position: Math.max(1, Number(smaller)) };
  yield { ...piece, suppressed: false };
  yield { ...piece, width: 0 };
  for (const smaller of smallerIntegers(BigInt(width))) yield { ...piece, width: Number(smaller) };
  for (const length of lengthsFor(piece)) yield { ...piece, length };
  yield { ...piece, conversion: classOf(piece) === 'float' ? 'f' : conversion === 'X' ? 'x' : conversion };
  for (let i = 1; i < Math.min(conversion.length - 1, 40); i++) {
    for (const cut of [1, 2, 3])
      yield {
        ...piece,
        conversion: conversion.slice(0, i) + conversion.slice(Math.min(i + cut, conversion.length - 1)),
      };
  }
}

export function* simplerScans(subject: Case): Generator<Case> {
  if (subject.calls.length > 1) return;
  const { pieces, input } = scanOf(subject);
  const parts = partsOf(subject);
  const positional = pieces.some((piece) => isConversion(piece) && piece.position > 0);
  const make = (changed: readonly Part[], text = input): Case => rebuilt(subject, changed, text, positional);
  const { items } = walk(pieces, input);
  yield rebuilt(subject, parts, input, false);
  for (let end = 1; end < parts.length; end++) yield make(parts.slice(0, end));
  for (const { index, text, at } of items) {
    // What a piece matched goes with it.
    yield make(parts.slice(index), input.slice(at));
    yield make(parts.slice(index + 1), input.slice(at + text.length));
    yield make(parts.toSpliced(index, 1), input.slice(0, at) + input.slice(at + text.length));
    yield make(
      parts.with(index, [{ ...(pieces[index] as Conversion), width: 0 }, parts[index][1]]),
      input.slice(0, at + text.length),
    );
    for (const plain of ['0', 'a'])
      yield make(parts, input.slice(0, at) + plain + input.slice(at + text.length));
  }
  for (const [index, [piece, arg]] of parts.entries()) {
    yield make(parts.toSpliced(index, 1));
    if (!isConversion(piece))
      yield make(parts.toSpliced(index, 1), input.replace(piece === '%%' ? '%' : piece, ''));
    for (const simpler of simplerPieces(piece)) yield make(parts.with(index, [simpler, arg]));
  }
  for (const text of simplerNumberTexts(input)) yield withText(subject, subject.calls[0][0], text);
}

/** The same options on a simpler conversion, with the plainest input for it. */
export function* distantScans(subject: Case): Generator<Case> {
  if (subject.calls.length > 1) return;
  const { pieces, input } = scanOf(subject);
  const parts = partsOf(subject);
  const positional = pieces.some((piece) => isConversion(piece) && piece.position > 0);
  // A conversion has hundreds of far steps.
  if (pieces.filter(isConversion).length > 3) return;
  const inputs = new Set([
    input,
    input.replace(/[^ \t-\r]+/g, '0'),
    ...['1', 'a'].map((plain) => input.replace(/[^ \t-\r]/g, plain)),
    '',
    '0',
    'a',
    '1',
    '00',
    '11',
    ...plainerNumberTexts(input),
  ]);
  // A byte of the format stands for the same byte of the input, so they change together.
  const literalOf = (piece: Piece): string =>
    isConversion(piece) ? piece.conversion.slice(1, -1) : piece.replace('%%', '');
  for (const own of [...new Set(pieces.map(literalOf).join(''))].slice(0, 8)) {
    for (const plain of 'ab\x80') {
      const renamed = (piece: Piece): Piece => {
        const literal = literalOf(piece).replaceAll(own, plain);
        return literal === ''
          ? piece
          : isConversion(piece)
            ? { ...piece, conversion: `[${literal}]` }
            : literal;
      };
      yield rebuilt(
        subject,
        parts.map(([piece, arg]) => [renamed(piece), arg]),
        input.replaceAll(own, plain),
        positional,
      );
    }
  }
  for (const [index, [piece, arg]] of parts.entries()) {
    if (!isConversion(piece)) continue;
    for (const conversion of new Set([...'duxsc', '[a]', '[^a]', piece.conversion])) {
      const length = lengthsFor({ conversion }).includes(piece.length) ? piece.length : '';
      for (const text of inputs)
        yield rebuilt(subject, parts.with(index, [{ ...piece, conversion, length }, arg]), text, positional);
    }
  }
}

export function scanComplexity(subject: Case): number[] {
  const { pieces } = scanOf(subject);
  const conversions = pieces.filter(isConversion);
  const sum = (measure: (piece: Conversion) => number): number =>
    conversions.reduce((total, piece) => total + measure(piece), 0);
  return [
    conversions.length,
    pieces.length,
    sum(({ position, suppressed, width }) => Number(position > 0) + Number(suppressed) + Number(width > 0)),
    sum(({ conversion }) => CONVERSION.texts.indexOf(conversion[0])),
    sum((piece) => lengthsFor(piece).indexOf(piece.length)),
    formatText(pieces).length,
    sum(({ width, position }) => width + position),
    [...formatText(pieces)].reduce((total, letter) => total + RANKS[letter.charCodeAt(0)], 0),
  ];
}

export const scanShrinking: Partial<Type> = {
  steps: simplerScans,
  farSteps: distantScans,
  complexity: scanComplexity,
};
