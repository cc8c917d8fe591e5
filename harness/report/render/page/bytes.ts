import { count, grouped, hex } from '../../../base/text.js';
import { escapeByte } from '../../../case/literals.js';
import { markup, type Markup } from '../markup.js';

/** Up to this length, nothing is folded. */
const SHORT = 40;
const CONTEXT = 4;
/** The bytes are shown around this many of the places where the two sides start or stop to differ. */
const MAX_EDGES = 6;
const LEAST_FOLD = 4;

interface ByteRange {
  readonly start: number;
  readonly end: number;
  readonly folded: boolean;
}

/** Both sides are cut at the same offsets, so that they line up. The ends and the first difference always show. */
export function stretchesOf(a: Uint8Array, b: Uint8Array): ByteRange[] {
  const length = Math.max(a.length, b.length);
  if (length <= SHORT) return [{ start: 0, end: length, folded: false }];
  const edges: number[] = [];
  for (let i = 1; i < length && edges.length < MAX_EDGES; i++)
    if ((a[i] === b[i]) !== (a[i - 1] === b[i - 1])) edges.push(i);

  const stretches: ByteRange[] = [];
  let [start, end] = [0, CONTEXT];
  for (const edge of [...edges, a.length, b.length].sort((x, y) => x - y)) {
    if (edge - CONTEXT - end >= LEAST_FOLD) {
      stretches.push({ start, end, folded: false }, { start: end, end: edge - CONTEXT, folded: true });
      start = edge - CONTEXT;
    }
    end = Math.min(length, edge + CONTEXT);
  }
  return [...stretches, { start, end, folded: false }];
}

function glyph(byte: number): string {
  if (byte === 0x20) return '␣';
  if (byte > 0x20 && byte < 0x7f) return String.fromCharCode(byte);
  return escapeByte(byte).length === 2 ? escapeByte(byte) : '·';
}

function byteCell(own: Uint8Array, other: Uint8Array, offset: number): Markup {
  const byte = own.at(offset);
  const tag = byte === other.at(offset) ? 'span' : 'mark';
  if (byte === undefined) return markup`<${tag} class="absent"><i>${offset}</i><b>&ndash;</b>end</${tag}>`;
  return markup`<${tag}${byte === 0 && markup` class="nul"`}><i>${offset}</i><b>${glyph(byte)}</b>${hex(byte)}</${tag}>`;
}

function foldCell(own: Uint8Array, other: Uint8Array, { start, end }: ByteRange): Markup {
  const part = own.subarray(start, end);
  let differing = 0;
  for (let i = start; i < end; i++) if (own[i] !== other[i]) differing++;
  const what =
    part.length === 0
      ? 'no bytes'
      : part.every((byte) => byte === part[0])
        ? `${grouped(part.length)} × 0x${hex(part[0])}`
        : count(part.length, 'byte');
  const tag = differing > 0 ? 'mark' : 'span';
  const how = differing > 0 ? count(differing, 'differs', 'differ') : own === other ? 'folded' : 'all equal';
  return markup`<${tag} class="fold"><b>${what}</b> ${how}</${tag}>`;
}

/** One side's bytes, each with its offset, character and value, marked where the other side differs. */
export function bytesView(own: Uint8Array, other = own): Markup {
  if (own.length + other.length === 0) return markup`<span class="muted">no bytes</span>`;
  const cells = stretchesOf(own, other).map((stretch) =>
    stretch.folded
      ? foldCell(own, other, stretch)
      : Array.from({ length: stretch.end - stretch.start }, (_, i) =>
          byteCell(own, other, stretch.start + i),
        ),
  );
  return markup`<div class="bytes">${cells}</div>`;
}
