// Conversions between UTF-8 and wide characters.
import { type Case, isPointer, withCalls, withoutUnused } from '../../case/case.js';
import { type Block, type Frame, Kind } from '../../case/frame.js';
import type { Outcome } from '../../case/outcome.js';
import { isAligned } from '../../contract/check.js';
import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { returns, type Returns } from '../../contract/returns.js';
import type { Params, Spec } from '../../contract/spec.js';
import { ladder, magnitude, nested, odd, setting, type Trait, type Traits } from '../../contract/traits.js';
import { param, type Param, refined, type Region } from '../../contract/type.js';
import { int32, size } from '../../contract/types/integers.js';
import { pointerTo } from '../../contract/types/pointers.js';
import { pointerSlot } from '../../contract/types/slots.js';
import { bytes, output, string } from '../../contract/types/text.js';
import { declinedUnlessTaken, type Optional } from '../optional.js';
import { characterCases, type Shape, stringCases, unitCases } from './cases.js';
import { MULTIBYTE_DEFECTS, textOf, unitsAt } from './defects.js';
import { ACUTE, probing } from './locale.js';
import { sizeOrError } from './returns.js';
import { bytesFor, flawOf, readAll, readAt, stopOf } from './utf8.js';

/** glibc's `MB_CUR_MAX`. */
const LONGEST = 6;
const STATE = [[0, 8] as const];

/** What it holds after a call is the port's own. NULL stands for the function's hidden one. */
const state = param(Kind.Pointer, {
  c: 'mbstate_t',
  alignment: 4,
  nullable: true,
  written: true,
  fresh: true,
  blank: STATE,
  check(frame) {
    for (let i = 0; i < frame.callCount; i++) {
      const { args, count } = frame.calls[i];
      const operand = args[this.position];
      if (operand.kind === Kind.Null) continue;
      const { block, value } = operand;
      const isShared = args.some(
        (other, at) =>
          at < count && other !== operand && other.kind === Kind.Pointer && other.block === block,
      );
      if (
        isShared ||
        block.length - value < 8 ||
        !isAligned(frame, operand, 4) ||
        block.view.getBigInt64(value) !== 0n
      )
        return `an aligned mbstate_t of 8 zero bytes in "${block.name}", and nothing else there`;
    }
    return undefined;
  },
  show: (arg) => (isPointer(arg) ? `&${arg.name}` : undefined),
  traits: ({ calls }) => [calls[0].at(-1) === null && setting('hidden state')],
});

const BAD_BYTE = odd('bad byte');
const readingTrait = (reading: string): Trait | string => (reading === BAD_BYTE.id ? BAD_BYTE : reading);

const lengthTraits = (length: number): Traits =>
  ladder(
    length,
    [2, 3, 4].map((least) => [least, odd(`${least}+ bytes`)]),
  );

/** Reads the bytes of one call after those that earlier calls have left `pending`, and leaves there what is still so. */
function resume(
  pending: number[],
  bytes: Uint8Array,
  start: number,
  count: number,
): ReturnType<typeof readAt> {
  for (let i = 0; i < Math.min(count, LONGEST); i++) pending.push(bytes[start + i]);
  const found = readAt(pending, 0, pending.length);
  if (found.reading !== 'incomplete') pending.length = 0;
  return found;
}

/** A NULL string is read as one NUL where there is a state. Otherwise it only resets the hidden one. */
const NUL = Uint8Array.of(0);

function checkCharacters(
  { calls, callCount }: Frame,
  position: number,
  hasState: boolean,
): string | undefined {
  const stateOf = (call: number): Block | undefined =>
    hasState && calls[call].args[position + 2].kind !== Kind.Null
      ? calls[call].args[position + 2].block
      : undefined;
  const isNullIn = (call: number): boolean => call < callCount && isNull(calls[call].args[position]);
  const pending: number[] = [];
  for (let call = 0; call < callCount; call++) {
    const [s, n] = [calls[call].args[position], calls[call].args[position + 1]];
    if (!hasState && !isNullIn(call) && s.size === 0) return 'a byte at s, which glibc reads even if n is 0';
    if (!hasState) pending.length = 0;
    const resumed = pending.length > 0;
    const { reading } = isNullIn(call)
      ? resume(pending, NUL, 0, 1)
      : resume(pending, s.block.bytes, s.value, n.value);
    const isLast = call === callCount - 1;
    const isError = reading !== 'NUL' && reading !== 'character' && reading !== 'incomplete';
    if (stateOf(call) !== stateOf(0)) return 'the same state in every call';
    if (isError && !isLast) return 'no call after an error, which leaves the state unspecified';
    const isPastBound = !hasState && reading === 'incomplete' && s.block.bytes[s.value] === 0;
    if (callCount > 1 && (reading === 'doomed' || reading === 'beyond' || isPastBound))
      return 'a call of its own for bytes that only glibc takes';
    const isResolved = hasState ? !isLast : isNullIn(call + 1);
    const staysOpen = reading === 'doomed' || (pending.length > 0 && !isResolved) || (isError && resumed);
    if (!stateOf(call) && staysOpen)
      return `whole characters where its state is hidden, since that outlasts the case${hasState ? '' : ', or a NULL string in the next call'}`;
  }
  return undefined;
}

function characterTraits(subject: Case, position: number): Traits {
  const pending: number[] = [];
  return subject.calls.map((args): Traits => {
    const resumed = pending.length > 0;
    if (args[position] === null) {
      pending.length = 0;
      return ['s NULL'];
    }
    const { bytes: own, start } = textOf(subject, args[position]);
    const count = Number(args[position + 1]);
    const { reading, length } = resume(pending, own, start, count);
    return [
      reading !== 'character' && (count === 0 ? 'n 0' : readingTrait(reading)),
      /character|incomplete/.test(reading) && lengthTraits(length),
      resumed && 'resumed',
    ];
  });
}

/** Gives the last call's bytes to the one before it, and leaves it out. */
function* joinedCalls(subject: Case, position: number): Generator<Case> {
  const [before, last] = subject.calls.slice(-2);
  if (!last) return;
  const count = (before[position + 1] as bigint) + (last[position + 1] as bigint);
  const fewer = withCalls(subject, (call) => call < subject.calls.length - 1);
  yield withoutUnused({ ...fewer, calls: fewer.calls.with(-1, before.with(position + 1, count)) });
}

function decoder(shape: Shape, result: Returns): Spec {
  const position = Number(shape.stores ?? false);
  const s = refined(bytes('n'), {
    c: 'char',
    nullable: true,
    structured: true,
    check: (frame) => checkCharacters(frame, position, shape.state ?? false),
    steps: (subject) => joinedCalls(subject, position),
    traits: (subject) => characterTraits(subject, position),
  });
  const wc = refined(pointerTo('int32', { use: 'out', nullable: true }), { c: 'wchar_t' });
  const params: Params = { ...(shape.stores && { wc }), s, n: size(), ...(shape.state && { state }) };
  const binding = probing(({ text }, call) => call(...(shape.stores ? [0] : []), text, 2, 0) !== 1);
  // Each function has a state of its own, so a case calls no other.
  const uses = { name: 'conversion state' };
  return contract({
    params,
    returns: result,
    binding,
    uses,
    declinesFor: declinedUnlessTaken(nullString(shape)),
    cases: characterCases(shape),
  });
}

/** A port that does not look for NULL takes the letter at address 0 for its string. */
function nullString({ stores, state: hasState }: Shape): Optional {
  const position = Number(stores ?? false);
  return {
    name: 'a NULL string',
    isIn: ({ calls, callCount }) =>
      calls.some(({ args }, call) => call < callCount && isNull(args[position])),
    isTakenBy(port, env) {
      env.mem[0] = 0x61;
      return port(env, ...(stores ? [0] : []), 0, 1, ...(hasState ? [8] : [])) === 0;
    },
  };
}

function encoder(shape: Shape, result: Returns): Spec {
  const wc = refined(int32(), {
    c: 'wchar_t',
    simplest: 0x61,
    structured: true,
    traits: ({ calls: [[s, unit]] }) => [
      s === null && 's NULL',
      unit === 0n && 'NUL',
      flawOf(Number(unit)) ?? lengthTraits(bytesFor(Number(unit))),
    ],
    show: (arg) => (typeof arg === 'bigint' && arg > 9n ? `0x${arg.toString(16)}` : undefined),
  });
  const params: Params = {
    s: refined(output({ nullable: true }), { c: 'char' }),
    wc,
    ...(shape.state && { state }),
  };
  return contract({
    params,
    returns: result,
    writes: { s: ({ s }) => (isNull(s) ? 0 : LONGEST) },
    binding: probing(({ text }, call) => call(text, ACUTE, 0) !== -1),
    cases: unitCases(shape),
  });
}

const isNull = (pointer: unknown): boolean => (pointer as { kind: Kind }).kind === Kind.Null;

function stringTraits(subject: Case, { returns: [result] }: Outcome, fromWide: boolean): Traits {
  const [dst, src, room] = subject.calls[0];
  const { bytes: own, start } = textOf(subject, src);
  const parts = fromWide
    ? Array.from(unitsAt(subject, src), (unit) => ({
        reading: flawOf(unit) ?? 'character',
        length: bytesFor(unit),
      }))
    : [...readAll(own, start)].filter(({ reading }) => reading !== 'NUL');
  const needed = parts.reduce((sum, { length }) => sum + (fromWide ? length : 1), 0);
  return [
    dst === null
      ? 'no destination'
      : Number(room) === needed
        ? 'no room for the NUL'
        : Number(room) < needed && odd('cut short'),
    dst !== null &&
      Number(result) >= 0 &&
      Number(result) < Math.min(needed, Number(room)) &&
      nested(odd('cut short'), 'inside a character'),
    magnitude('length', parts.length),
    lengthTraits(
      parts.reduce((most, own) => (own.reading === 'character' ? Math.max(most, own.length) : most), 0),
    ),
    [...new Set(parts.map(({ reading }) => reading !== 'character' && readingTrait(reading)))],
  ];
}

function checkSource(frame: Frame, unit: number): string | undefined {
  if (frame.callCount > 1) return 'a case of its own for each call';
  const [dst, { block }, , own] = frame.args;
  const { target, targetOffset } = block;
  if (!target || (dst.kind === Kind.Pointer && dst.block === target))
    return `"${block.name}" to point to a string, apart from the destination`;
  const start = (target.index === frame.lastBlock ? -target.length : target.align) + targetOffset;
  for (let at = targetOffset; at + unit <= target.length && start % unit === 0; at += unit)
    if ((unit === 1 ? target.bytes[at] : target.view.getInt32(at)) === 0)
      return unit === 1 && own.kind === Kind.Null && stopOf(target.bytes, targetOffset).reading !== 'NUL'
        ? 'valid text where its state is hidden, since an error leaves that unspecified for later cases'
        : undefined;
  return `an aligned string with a terminator in "${target.name}"`;
}

function converter(shape: Shape, fromWide: boolean): Spec {
  const unit = fromWide ? 4 : 1;
  const own = {
    unit,
    structured: true,
    traits: (subject: Case, expected: Outcome) => stringTraits(subject, expected, fromWide),
  };
  const src: Param = shape.state
    ? refined(pointerSlot(), {
        ...own,
        c: `const ${fromWide ? 'wchar_t' : 'char'} **`,
        check: (frame) => checkSource(frame, unit),
      })
    : refined(string(), own);
  const dst: Param<Region> = refined(output({ nullable: true }), {
    c: 'char',
    unit: 5 - unit,
    blank: (arg, result) => (result < 0 ? [[0, arg(2) * (5 - unit)]] : []),
  });
  const params: Params = { dst, src, n: size(), ...(shape.state && { state }) };
  return contract({
    params,
    returns: sizeOrError,
    writes: { dst: ({ dst: to, n }) => (isNull(to) ? 0 : (n as number)) },
    binding: probing(({ text, wide, slot }, call) => {
      const source = fromWide ? wide : text;
      return call(0, shape.state ? slot(source) : source, 0, 0) !== (fromWide ? -1 : 2);
    }),
    cases: stringCases(shape, fromWide),
  });
}

const DECODERS = {
  mbrtowc: { stores: true, state: true },
  mbrlen: { state: true },
  mbtowc: { stores: true },
  mblen: {},
} satisfies Record<string, Shape>;

export const NULL_STRINGS = Object.fromEntries(
  Object.entries(DECODERS).map(([name, shape]) => [name, nullString(shape)]),
);

export const multibyte: Family = {
  contracts: {
    mbrtowc: decoder(DECODERS.mbrtowc, sizeOrError),
    mbrlen: decoder(DECODERS.mbrlen, sizeOrError),
    wcrtomb: encoder({ state: true }, sizeOrError),
    mbsrtowcs: converter({ state: true }, false),
    wcsrtombs: converter({ state: true }, true),
    mbstowcs: converter({}, false),
    wcstombs: converter({}, true),
    mbtowc: decoder(DECODERS.mbtowc, returns.int),
    mblen: decoder(DECODERS.mblen, returns.int),
    wctomb: encoder({}, returns.int),
  },
  defects: MULTIBYTE_DEFECTS,
};
