// Internet addresses, between text and bytes.
import { argText, bufferIndex, type Case } from '../../case/case.js';
import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { language } from '../../contract/grammar/language.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { drawNear } from '../../contract/ingredients/lengths.js';
import { returns } from '../../contract/returns.js';
import { allTexts, product, upTo } from '../../contract/scope.js';
import type { ScopePart } from '../../contract/spec.js';
import { nested, odd, type Traits } from '../../contract/traits.js';
import { type Param, refined, type Region } from '../../contract/type.js';
import { integer, uint32 } from '../../contract/types/integers.js';
import { pointerTo } from '../../contract/types/pointers.js';
import { array } from '../../contract/types/records.js';
import { bytes, output, string } from '../../contract/types/text.js';
import { addBytes, addCall, addString } from '../calls.js';
import { byText } from '../classes.js';
import { room, unpromisedIf } from '../types.js';

const [INET, INET6] = [2, 10];
const sizeOf = (family: number): number => (family === INET6 ? 16 : 4);

const OCTET = String.raw`(?:\d|[1-9]\d|1\d\d|25[0-6]|0\d\d?)`;
const DOTTED = String.raw`(?:${OCTET}\.){3}${OCTET}`;
const GROUP = String.raw`(?:[01]|[\da-f]{1,4}|[\dA-F]{1,5}|ffff)`;
const groups = (count: string): string => `(?:${GROUP}:){${count}}`;
const SHORTENED = `(?::|${groups('1,3')}|${groups('4,7')}):(?:${groups('0,2')}(?:${GROUP}|${DOTTED})|${groups('3,6')}${GROUP})?`;
const ADDRESS = new RegExp(
  `${DOTTED}|${groups('7')}${GROUP}|${groups('6')}${DOTTED}|${SHORTENED}|${SHORTENED}`,
);

const PART = String.raw`(?:\d|[1-9]\d{1,2}|25[56]|0[0-7]{1,3}|0[xX][\da-fA-F]{1,2})`;
const LAST_PART = String.raw`(?:${PART}|[1-9]\d{3,10}|0[0-7]{4,12}|0x[\da-f]{3,9}|6553[56]|1677721[56]|429496729[56])`;
const NUMBERS_AND_DOTS = new RegExp(String.raw`(?:${PART}\.){0,3}${LAST_PART}(?:|||[ \t\n]a?)`);

const TOKENS = [
  ':',
  '::',
  '.',
  '0',
  '00',
  '1',
  '256',
  '1.2.3.4',
  'ffff',
  '0x',
  '8',
  ' ',
  '%1',
  '/8',
  '-',
  '+',
];

const MARKS: Readonly<Record<string, RegExp>> = {
  '::': /::/,
  ':: > :: at the start': /^::/,
  ':: > :: at the end': /::$/,
  ':: > :: for one group or none': /^(?=.*::):*([^:]+:+){6}[^:]/,
  'embedded IPv4': /:.*\./,
  'leading zero': /(^|[.:])0\w/,
  '0x': /0x/i,
  'long number': /\w{5}/,
};

/** Its plain form is a whole address without `::`. */
const text = (grammar: RegExp): Param<Region> =>
  refined(string(), {
    ...language({ grammar, tokens: TOKENS }, false, true),
    structured: true,
    traits(subject, { returns: [result] }) {
      const own = argText(subject, subject.calls[0][this.position]);
      return [
        result === 0n && 'no address',
        /^[^:.]*(\.[^.]*){0,2}$/.test(own) && 'fewer parts',
        ...Object.entries(MARKS).map(([trait, pattern]) => pattern.test(own) && trait),
        /[A-Z]/.test(own) && odd('capital'),
        /[^\da-fx.:]/i.test(own) && nested(odd('other bytes'), ...(/\s/.test(own) ? ['space'] : [])),
      ];
    },
  });

/** `accepts` says whether a result is that for a known family. WASI numbers them 1 and 2. */
function family(accepts: (result: unknown) => boolean): Param<number> {
  return refined(integer(), {
    simplest: INET,
    nearer: () => [BigInt(INET), BigInt(INET6)],
    draw({ rng }, args) {
      const { bytes: own, length } = args[1].block;
      args[0].value = rng.oneIn(64)
        ? rng.pick([0, 4, 6, -1])
        : own.subarray(0, length).includes(0x3a) !== rng.oneIn(32)
          ? INET6
          : INET;
    },
    traits: ({ calls: [[af]] }) => [af === BigInt(INET6) ? 'IPv6' : af !== BigInt(INET) && 'unknown family'],
    wasm32: {
      inward(value, { view, scratch, call }) {
        view.setUint8(scratch, 0);
        const knows = (af: number): boolean => accepts(call(af, scratch, scratch + 16, 64));
        return knows(INET6) || !knows(1)
          ? value
          : value === INET
            ? 1
            : value === INET6
              ? 2
              : value === 1
                ? 0
                : value;
      },
    },
  });
}

/** Of the text, to within a byte or two for most addresses. */
function roughLength(view: DataView, af: number): number {
  if (af !== INET6) return upTo(3).reduce((sum, i) => sum + String(view.getUint8(i)).length + 1, -1);
  return upTo(7)
    .map((i) => view.getUint16(2 * i).toString(16))
    .join(':')
    .replace(/(^|:)0(:0)+(:|$)/, '::').length;
}

/** Groups that are mostly zero or small, so that runs of zeros compete. */
function writeAddress({ frame, rng }: Draw): void {
  frame.clear();
  const [src, dst] = [frame.addBlock('src'), frame.addBlock('dst')];
  const af = rng.oneIn(64) ? rng.pick([0, 4, 6, -1]) : rng.oneIn(4) ? INET : INET6;
  const zeros = rng.oneIn(4) ? rng.between(4, 7) : 0;
  const density = rng.between(2, 4);
  for (let i = 0; i < sizeOf(af) / 2; i++) {
    const group =
      (i < zeros && af === INET6) || !rng.oneIn(density) === rng.oneIn(2)
        ? 0
        : rng.pick([1, 0xffff, rng.bits() & 0xffff, rng.bits() & 0xff, 0x100]);
    src.push(group >> 8);
    src.push(group);
  }
  addCall(frame, af, src, dst, 46);
  if (rng.oneIn(2)) return;
  // The size is then near the length of the result.
  frame.args[3].value = Math.max(0, rng.oneIn(8) ? rng.below(46) : drawNear(rng, roughLength(src.view, af)));
}

function addressTraits(subject: Case): Traits {
  const [af, src] = subject.calls[0];
  const own = subject.buffers[bufferIndex(subject, src)].bytes;
  if (af !== BigInt(INET6)) return [];
  const marks = upTo(7)
    .map((i) => (own[2 * i] + own[2 * i + 1] === 0 ? '0' : own[2 * i] + own[2 * i + 1] === 510 ? 'f' : 'x'))
    .join('');
  const runs = marks.match(/0+/g) ?? [];
  return [
    runs.some(({ length }) => length === 1) && 'lone zero group',
    /00/.test(marks) && 'run of zeros',
    /00[^0]+0?[^0]*00/.test(marks) && 'run of zeros > two runs',
    /^00000(f|0[^0])/.test(marks) && 'run of zeros > embedded IPv4',
  ];
}

const textScope = (
  letters: string,
  longest: number,
  families: readonly (number | undefined)[],
): ScopePart[] => [
  product(
    `every text of up to ${longest} bytes from "${letters}"`,
    [allTexts(letters, longest), families],
    (frame, [own, af]) =>
      addCall(
        frame,
        ...(af === undefined ? [] : [af]),
        addString(frame, 's', own),
        frame.addBlock(af === undefined ? 'address' : 'dst'),
      ),
  ),
];

const zeroScope = (): ScopePart[] => [
  product(
    'every IPv6 address of the groups 0, 1 and ffff',
    [allTexts(['\0\0', '\0\x01', '\xff\xff'], 8).filter(({ length }) => length === 16)],
    (frame, [own]) => addCall(frame, INET6, addBytes(frame, 'src', own), frame.addBlock('dst'), 46),
  ),
];

export const addresses: Family = {
  contracts: {
    inet_pton: contract({
      params: {
        af: family((result) => result !== -1),
        s: text(ADDRESS),
        dst: refined(output(), { c: 'void', blank: (_, result) => (result === 1 ? [] : [[0, 16]]) }),
      },
      returns: returns.int,
      writes: { dst: ({ af }) => sizeOf(af) },
      cases: {
        scope: () => textScope('01:.', 6, [INET6]),
        boundaries: byText(1, {
          ':: at the start': /^::/,
          ':: at the end': /::$/,
          'embedded IPv4': /:.*\./,
          'leading zero': /\.0\d/,
        }),
      },
    }),
    inet_ntop: contract({
      params: {
        af: family((result) => result !== 0),
        src: refined(bytes(), { structured: true, traits: addressTraits }),
        dst: refined(output(), { c: 'char', blank: (arg, result) => (result === 0 ? [[0, arg(3)]] : []) }),
        size: refined(room(uint32(0, 4096), 46n), {
          c: 'socklen_t',
          traits: (_, { returns: [result] }) => [result === null && 'no room'],
        }),
      },
      returns: { ...returns.pointer, c: 'const char *' },
      reads: { src: ({ af }) => sizeOf(af) },
      writes: { dst: ({ size }) => size },
      cases: { write: writeAddress, scope: zeroScope, lacks: ['empty', 'past 256', 'past 65,536'] },
    }),
    inet_aton: contract({
      params: {
        s: text(NUMBERS_AND_DOTS),
        address: refined(
          unpromisedIf(pointerTo(array('uint8', 4), { use: 'out' }), (result) => result === 0),
          { c: 'struct in_addr' },
        ),
      },
      returns: returns.truth,
      cases: {
        scope: () => textScope('08x. ', 5, [undefined]),
        boundaries: byText(0, { 'one part': /^\w+$/, hexadecimal: /0x/i, octal: /(^|\.)0\d/ }),
      },
    }),
  },
};
