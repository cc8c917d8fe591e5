// glibc's UTF-8 is the older one of 31 bits. Its right answer is the one that it gives with a plain error in that place.
import {
  type Arg,
  bufferIndex,
  type Case,
  isPointer,
  type Pointer,
  withArg,
  withBuffer,
} from '../../case/case.js';
import { errnoNumber } from '../../case/errno.js';
import type { Correction, Defect } from '../../contract/family.js';
import { caseOf } from '../calls.js';
import { flawOf, readAt, type Reading, stopOf } from './utf8.js';

/** Where the text of a case lies, which an argument or its slot points to. */
export function textOf(subject: Case, arg: Arg): { buffer: number; bytes: Uint8Array; start: number } {
  const pointer = (isPointer(arg) && subject.slots.find(({ name }) => name === arg.name)?.value) || arg;
  const buffer = bufferIndex(subject, pointer);
  return { buffer, bytes: subject.buffers[buffer].bytes, start: (pointer as Pointer).offset };
}

export function unitsAt(subject: Case, arg: Arg): Int32Array {
  const { bytes, start } = textOf(subject, arg);
  const units = new Int32Array(bytes.slice(start, bytes.length - ((bytes.length - start) % 4)).buffer);
  return units.subarray(0, units.indexOf(0));
}

const SURROGATE = 0xd800;
const EILSEQ = errnoNumber('EILSEQ') as number;

const character =
  (position: number, wanted: Reading) =>
  (subject: Case): Correction[] => {
    const [args] = subject.calls;
    if (args[position] === null) return [];
    const { buffer, bytes, start } = textOf(subject, args[position]);
    const { reading } = readAt(bytes, start, start + Number(args[position + 1]));
    return reading === wanted
      ? [{ ask: withBuffer(subject, buffer, { bytes: bytes.with(start, 0xff) }) }]
      : [];
  };

/** The strings of the calls that are given too few bytes for a character. */
function cutShort(subject: Case, position: number): ReturnType<typeof textOf>[] {
  return subject.calls.flatMap((args) => {
    if (args[position] === null) return [];
    const text = textOf(subject, args[position]);
    const { reading } = readAt(text.bytes, text.start, text.start + Number(args[position + 1]));
    return reading === 'incomplete' ? [text] : [];
  });
}

/** POSIX has `errno` set whenever the result is -1. */
const silentError =
  (position: number) =>
  (subject: Case): Correction[] =>
    cutShort(subject, position).length === 0
      ? []
      : [{ patch: (outcome) => (outcome.returns.includes(-1n) ? { ...outcome, errno: EILSEQ } : outcome) }];

/** glibc looks for a NUL before it looks at `n`. The right answer is its own, for a letter in that place. */
const nulPastBound =
  (position: number) =>
  (subject: Case): Correction[] =>
    cutShort(subject, position)
      .filter(({ bytes, start }) => bytes[start] === 0)
      .map(({ buffer, bytes, start }) => ({
        ask: withBuffer(subject, buffer, { bytes: bytes.with(start, 0x61) }),
      }));

function string(subject: Case): Correction[] {
  const { buffer, bytes, start } = textOf(subject, subject.calls[0][1]);
  const found = stopOf(bytes, start);
  return found.reading === 'beyond'
    ? [{ ask: withBuffer(subject, buffer, { bytes: bytes.with(found.at, 0xff) }) }]
    : [];
}

/** glibc reads `n` bytes at a time, and leaves the source after those of a bad sequence that it has already taken. */
function errorPointer(subject: Case): Correction[] {
  const [dst, src] = subject.calls[0];
  const { buffer, bytes, start } = textOf(subject, src);
  const last = stopOf(bytes, start);
  if (dst === null || last.reading === 'NUL') return [];
  const slots = [{ name: subject.buffers[buffer].name, offset: last.at }];
  return [{ patch: (outcome) => (outcome.returns[0] === -1n ? { ...outcome, slots } : outcome) }];
}

const unit = (subject: Case): Correction[] =>
  flawOf(Number(subject.calls[0][1])) === 'beyond'
    ? [{ ask: withArg(subject, 0, 1, BigInt(SURROGATE)) }]
    : [];

function wideString(subject: Case): Correction[] {
  const { buffer, bytes, start } = textOf(subject, subject.calls[0][1]);
  const units = unitsAt(subject, subject.calls[0][1]);
  if (!units.some((own) => flawOf(own) === 'beyond')) return [];
  const mended = bytes.slice();
  mended.set(new Uint8Array(units.map((own) => (flawOf(own) === 'beyond' ? SURROGATE : own)).buffer), start);
  return [{ ask: withBuffer(subject, buffer, { bytes: mended }) }];
}

const throughSlot = (subject: Case): Case => ({
  ...withArg(subject, 0, 1, { name: 'src', offset: 0 }),
  slots: [{ name: 'src', kind: 'pointer', value: subject.calls[0][1] as Pointer }],
});

export const MULTIBYTE_DEFECTS: Defect[] = [
  {
    name: 'utf8-past-unicode',
    covers: {
      mbrtowc: character(1, 'beyond'),
      mbrlen: character(0, 'beyond'),
      mbtowc: character(1, 'beyond'),
      mblen: character(0, 'beyond'),
      mbsrtowcs: string,
      mbstowcs: string,
      wcrtomb: unit,
      wctomb: unit,
      wcsrtombs: wideString,
      wcstombs: wideString,
    },
    probes: [caseOf('mbtowc', null, '\xf4\x90\x80\x80', 4n), caseOf('wctomb', '######', 0x110000n)],
  },
  {
    name: 'mbsrtowcs-passes-error',
    covers: { mbsrtowcs: errorPointer },
    probes: [throughSlot(caseOf('mbsrtowcs', '####', '\xe0\x80\0', 1n, '\0'.repeat(8)))],
  },
  {
    name: 'mbtowc-reads-past-n',
    covers: { mbtowc: nulPastBound(1), mblen: nulPastBound(0) },
    probes: [caseOf('mbtowc', null, '\0', 0n)],
  },
  {
    name: 'mbtowc-sets-no-errno',
    covers: { mbtowc: silentError(1), mblen: silentError(0) },
    probes: [caseOf('mbtowc', null, 'a', 0n)],
    inSequences: true,
  },
  {
    name: 'utf8-error-comes-late',
    covers: { mbrtowc: character(1, 'doomed'), mbrlen: character(0, 'doomed') },
    probes: [
      caseOf('mbrlen', '\xe0\x80', 2n, '\0'.repeat(8)),
      caseOf('mbrlen', '\xed\xa0', 2n, '\0'.repeat(8)),
    ],
  },
];
