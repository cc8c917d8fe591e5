import { type Case, withArg, withoutUnused } from '../../case/case.js';
import { ERANGE } from '../../case/errno.js';
import { BlockKind, Kind, type Operand } from '../../case/frame.js';
import type { Draw } from '../ingredients/draw.js';
import { plainerNumberTexts, simplerNumberTexts } from '../numbers/shrink.js';
import { DOUBLE, FLOAT, magnitudeOf } from '../numbers/syntax.js';
import { drawFloatText, drawIntegerText, inContext } from '../numbers/text.js';
import { floatTraits, integerTraits } from '../numbers/traits.js';
import { param, pointerSlot, Role, string } from '../params.js';
import { type Returns, returns } from '../returns.js';
import { numberScope } from '../scope.js';
import { contract, type Narrowing, type Rules, type Spec } from '../spec.js';
import { addString, argText, operandText, withText } from '../text-args.js';
import { eachCall, TOO_WIDE } from '../variadic.js';
import { floatClasses, integerClasses } from './boundaries.js';

const BASES = [0, 0, 0, 0, 2, 8, 10, 10, 10, 10, 16, 16, 16, 36];
const BAD_BASES = [1, 37, -1, -10, 256, 266, 2 ** 31 - 1, -(2 ** 31)];

function writeCall(
  { frame, rng }: Draw,
  text: string,
  { end = false, base }: { end?: boolean; base?: number },
): void {
  frame.clear();
  const call = frame.addCall();
  const s = addString(frame, 's', text);
  call.add().point(s);
  if (end && rng.oneIn(10)) call.add().set(Kind.Null, 0);
  else if (end) {
    const slot = frame.addBlock('end', BlockKind.Slot);
    // A pointer that is there already tells "left alone" from "set to NULL".
    if (rng.oneIn(4)) [slot.target, slot.targetOffset] = [s, s.length];
    call.add().point(slot);
  }
  if (base !== undefined) call.add().set(Kind.Int, base);
}

function* simplerCalls(subject: Case): Generator<Case> {
  const [s, end, base] = subject.calls[0];
  const text = argText(subject, s);
  if (end) yield withoutUnused(withArg(subject, 0, 1, null));
  for (const simpler of simplerNumberTexts(text)) yield withText(subject, s, simpler);
  if (typeof base !== 'bigint' || base === 10n || text.length > 200) return;
  // The same value in base 10.
  const radix =
    base !== 0n ? Number(base) : /^\s*[+-]?0x/i.test(text) ? 16 : /^\s*[+-]?0/.test(text) ? 8 : 10;
  const decimal = text.replace(radix === 16 ? /(?:0x)?([\da-z]+)/i : /([\da-z]+)/i, (_, digits: string) =>
    String([...digits].reduce((value, digit) => value * BigInt(radix) + BigInt(parseInt(digit, 36)), 0n)),
  );
  for (const same of [text, decimal]) yield withArg(withText(subject, s, same), 0, 2, 10n);
}

function* plainerCalls(subject: Case): Generator<Case> {
  const [s, , base] = subject.calls[0];
  for (const text of plainerNumberTexts(argText(subject, s))) yield withText(subject, s, text);
  if (base !== undefined) for (const other of [8n, 16n, 35n]) yield withArg(subject, 0, 2, other);
}

function textRules(kind: 'integer' | 'float' | 'double', end: boolean, generate: Rules['generate']): Rules {
  return {
    generate,
    scope: () => numberScope(kind === 'integer' ? kind : 'float', end),
    boundaries: kind === 'integer' ? integerClasses(end) : floatClasses(),
    passes: [simplerCalls],
    complexity: ({ calls: [[, , base]] }) => [Number(base !== undefined && base !== 10n)],
    leaps: [plainerCalls],
    traits(subject) {
      const [s, pointer, base = 10n] = subject.calls[0];
      const text = argText(subject, s);
      return [
        ...(kind === 'integer'
          ? integerTraits(text, Number(base))
          : floatTraits(text, kind === 'float' ? FLOAT : DOUBLE)),
        Boolean(pointer) && (subject.slots[0].value ? '(end pointer) > (already set)' : '(end pointer)'),
      ];
    },
  };
}

function fitsIn(bits: number, s: Operand): boolean {
  const [, sign, digits] = /^[ \t-\r]*([+-]?)(\d*)/.exec(operandText(s)) ?? [];
  return magnitudeOf(digits, 10) < (1n << BigInt(bits - 1)) + (sign === '-' ? 1n : 0n);
}

/** A value out of range gives the nearest limit. `strtoul` negates a magnitude that is in range. */
function narrowedResult(unsigned: boolean, s: Operand): Narrowing['result'] {
  return (given, errno) => {
    if (!unsigned)
      return BigInt.asIntN(32, given) === given
        ? undefined
        : { value: given < 0n ? -(2n ** 31n) : 2n ** 31n - 1n, errno: ERANGE };
    const magnitude = BigInt.asUintN(64, /^[ \t-\r]*-/.test(operandText(s)) ? -given : given);
    if (errno === ERANGE || magnitude >= 2n ** 32n) return { value: 2n ** 32n - 1n, errno: ERANGE };
    return given < 0n ? { value: BigInt.asUintN(32, given), errno } : undefined;
  };
}

const ato = (result: Returns, bits: number): Spec =>
  contract({
    params: { s: string() },
    returns: result,
    rules: {
      ...textRules('integer', false, (draw) =>
        writeCall(draw, inContext(draw, drawIntegerText(draw, 10)), {}),
      ),
      check: (frame) =>
        eachCall(frame, ([s]) =>
          fitsIn(bits, s)
            ? undefined
            : `a number that fits in ${bits} bits, since overflow is undefined. strtol defines it`,
        ),
      narrow: ([s]) => (result !== returns.long || fitsIn(32, s) ? {} : TOO_WIDE),
    },
  });

const strtoInteger = (result: Returns): Spec =>
  contract({
    params: {
      s: string(),
      end: pointerSlot({ nullable: true }),
      base: param(Kind.Int, Role.Integer, { simplest: 10 }),
    },
    returns: result,
    rules: {
      ...textRules('integer', true, (draw) => {
        const { rng } = draw;
        const base = rng.oneIn(24)
          ? rng.pick(BAD_BASES)
          : rng.oneIn(4)
            ? rng.between(2, 36)
            : rng.pick(BASES);
        writeCall(draw, inContext(draw, drawIntegerText(draw, base)), { end: true, base });
      }),
      narrow: ([s]) =>
        result.c.endsWith('long long') ? {} : { result: narrowedResult(result === returns.unsignedLong, s) },
    },
  });

function floatRules(kind: 'float' | 'double', end: boolean): Rules {
  return textRules(kind, end, (draw) =>
    writeCall(draw, inContext(draw, drawFloatText(draw, kind === 'float' ? FLOAT : DOUBLE)), { end }),
  );
}

const strtoFloat = (kind: 'float' | 'double'): Spec =>
  contract({
    params: { s: string(), end: pointerSlot({ nullable: true }) },
    returns: returns[kind],
    rules: floatRules(kind, true),
  });

export const numbers = {
  atoi: ato(returns.int, 32),
  atol: ato(returns.long, 64),
  atoll: ato(returns.longLong, 64),
  atof: contract({ params: { s: string() }, returns: returns.double, rules: floatRules('double', false) }),
  strtol: strtoInteger(returns.long),
  strtoll: strtoInteger(returns.longLong),
  strtoul: strtoInteger(returns.unsignedLong),
  strtoull: strtoInteger(returns.unsignedLongLong),
  strtod: strtoFloat('double'),
  strtof: strtoFloat('float'),
};
