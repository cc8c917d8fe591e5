// A pointer to one value: a scalar, a struct or an array.
import { toText } from '../../base/bytes.js';
import { bufferIndex, type Case, isPointer, UNTOUCHED, withArg, withBuffer } from '../../case/case.js';
import { type FieldValue, isReal, readField, scalarField, type View, writeField } from '../../case/fields.js';
import { type Block, BlockKind, type Call, type Frame, Kind, type Operand } from '../../case/frame.js';
import { isAligned, tooSmall } from '../check.js';
import type { Draw } from '../ingredients/draw.js';
import { drawLength } from '../ingredients/lengths.js';
import {
  type Layout,
  type Member,
  type OpenRegion,
  param,
  type Param,
  type Parameter,
  type Signature,
  TOO_WIDE,
  type Type,
} from '../type.js';
import { firstText } from './integers.js';
import {
  drawMember,
  isLimited,
  memberRank,
  memberTraits,
  plainest,
  simplerValues,
  whyNotMember,
} from './members.js';
import { type SeenOf, shapeOf, type Stored } from './records.js';

const USES = ['in', 'out', 'both'] as const;

/** A family may add members to a type, so the hooks take the layout from their parameter. */
const layoutOf = ({ layout }: Parameter): Layout => layout as Layout;

/** From where a string field points to the end of that buffer. */
const bytesAt = (slot: Block | undefined): Uint8Array =>
  slot?.target?.bytes.subarray(slot.targetOffset, slot.target.length) ?? new Uint8Array();

/** @internal Adds the buffers for the string fields of an argument, or the slots that point at them. */
export function addStrings(frame: Frame, own: Parameter, kind: BlockKind): void {
  const { name, position, fresh } = own;
  for (const member of layoutOf(own).members.filter(({ type }) => type === 'string')) {
    const text = name + (member.path.replace(/\]/g, '').replace(/\W/g, '_') || '_text');
    if (kind === BlockKind.Bytes) {
      if (!fresh) frame.addBlock(text);
      continue;
    }
    const slot = frame.addBlock(`${text}_pointer`, kind);
    slot.makeFieldOf(frame.args[position].block, member.offset);
    slot.target = fresh ? undefined : frame.blocks.find((block) => block.name === text);
  }
}

function drawValue(this: Parameter, draw: Draw, args: Operand[], contract: Signature): void {
  const { size, members } = layoutOf(this);
  const { block } = args[this.position];
  const length = firstText(contract, args)?.length ?? 0;
  block.resize(size[0], this.fresh ? UNTOUCHED : 0);
  for (const member of this.fresh ? [] : members) {
    const text = member.type === 'string' && block.slotAt(member.offset)?.target;
    if (!text) drawMember(draw, block.bytes, member, length);
    else if (!member.own?.write?.(draw, text)) draw.palette.write(text, drawLength(draw.rng, draw.maxLen));
  }
  if (this.nullable && draw.rng.oneIn(6)) args[this.position].set(Kind.Null, 0);
}

/** @internal The stretches that no member covers. */
export function paddingOf({ members, size }: Layout): [number, number][] {
  return members
    .map(({ offset, size: own }, i): [number, number] => [offset + own, members.at(i + 1)?.offset ?? size[0]])
    .filter(([start, end]) => start < end);
}

function fit(this: Parameter, frame: Frame): boolean {
  const { size, members } = layoutOf(this);
  for (let i = 0; i < frame.callCount; i++) {
    const { kind, block, value } = frame.calls[i].args[this.position];
    if (kind !== Kind.Pointer) continue;
    const isEmpty = block.length === 0;
    block.resize(value + size[0], this.fresh ? UNTOUCHED : 0);
    for (const member of this.fresh ? [] : members) {
      if (isEmpty || member.type === 'string') writeField(block.bytes, value, member, plainest(member));
      const slot = member.type === 'string' ? block.slotAt(value + member.offset) : undefined;
      if (slot?.target && !bytesAt(slot).includes(0)) slot.target.push(0);
    }
  }
  return true;
}

function checkValue(own: Parameter, frame: Frame, { args, count }: Call): string | undefined {
  const { name, fresh, position } = own;
  const layout = layoutOf(own);
  const operand = args[position];
  const { block, value } = operand;
  operand.measure(1, false);
  operand.extent = layout.size[0];
  if (operand.size < operand.extent) return tooSmall(fresh ? 'write' : 'read', operand.extent, operand);
  if (!isAligned(frame, operand, layout.alignment[0]))
    return `"${block.name}" to be aligned to ${layout.alignment[0]} bytes`;
  for (let i = 0; i < count; i++)
    if (i !== position && args[i].kind === Kind.Pointer && args[i].block === block)
      return `a buffer of its own for ${name}`;
  for (const member of layout.members) {
    if (member.type !== 'string') continue;
    const slot = block.slotAt(value + member.offset);
    if (!slot || slot.capacity > 0)
      return `a name from \`pointers\` for ${name}${member.path}, with the placement { in: ${block.name}+${value + member.offset} }`;
    if (!fresh && !bytesAt(slot).includes(0)) return `a terminated string for ${name}${member.path}`;
  }
  return undefined;
}

/** Where the argument of each call lies. */
function viewsOf(own: Parameter, subject: Case): View<Member>[] {
  const fields = layoutOf(own).members;
  const pointers = subject.calls.map((args) => args[own.position]).filter(isPointer);
  return pointers.map((pointer) => ({
    buffer: bufferIndex(subject, pointer),
    offset: pointer.offset,
    fields,
  }));
}

/** @internal The members that the first call reads, each with its value. */
export function valuesOf(own: Parameter, subject: Case): [Member, FieldValue][] {
  const [view] = own.fresh ? [] : viewsOf(own, subject);
  return (view?.fields ?? [])
    .filter(({ type }) => type !== 'string')
    .map((member) => [member, readField(subject.buffers[view.buffer].bytes, view.offset, member)]);
}

/** @internal The case with other values in some members of an argument. */
export function withMembers(
  own: Parameter,
  subject: Case,
  changes: readonly (readonly [Member, FieldValue])[],
): Case {
  const [{ buffer, offset }] = viewsOf(own, subject);
  const bytes = subject.buffers[buffer].bytes.slice();
  for (const [member, value] of changes) writeField(bytes, offset, member, value);
  return withBuffer(subject, buffer, { bytes });
}

function* steps(this: Parameter, subject: Case): Generator<Case> {
  const values = valuesOf(this, subject).filter(
    ([member, value]) => memberRank(member, value) > memberRank(member, plainest(member)),
  );
  const plain = values.map(([member]) => [member, plainest(member)] as const);
  for (let span = plain.length; span > 1; span >>= 1)
    for (let at = 0; at < plain.length; at += span)
      yield withMembers(this, subject, plain.slice(at, at + span));
  for (const [member, value] of values)
    for (const other of simplerValues(member, value)) yield withMembers(this, subject, [[member, other]]);
}

/** With a value in place of NULL, or with a small one in place of a member's. */
function* farSteps(this: Parameter, subject: Case): Generator<Case> {
  const { name, position } = this;
  if (subject.calls[0][position] === null) {
    const empty = { name, bytes: new Uint8Array(), align: 0, atEnd: false };
    const buffers = [...subject.buffers.filter((buffer) => buffer.name !== name), empty];
    yield withArg({ ...subject, buffers }, 0, position, { name, offset: 0 });
  }
  for (const [member, value] of valuesOf(this, subject).slice(0, 32))
    for (const other of typeof value === 'object' ? [] : [1, 2, 3])
      yield withMembers(this, subject, [[member, other]]);
}

/** @internal The bits of a NaN are not promised. */
export const bothNan = (...sides: Uint8Array[]): boolean =>
  sides.every((bytes) =>
    Number.isNaN(readField(bytes, 0, scalarField(bytes.length === 4 ? 'float' : 'double'))),
  );

function nanRegions(this: Parameter, subject: Case): OpenRegion[] {
  return (this.written ? viewsOf(this, subject) : []).flatMap(({ buffer, offset: at, fields }) =>
    fields
      .filter(({ type }) => isReal(type))
      .map(({ offset, size }) => ({
        isAsGood: bothNan,
        buffer,
        start: at + offset,
        end: at + offset + size,
      })),
  );
}

/** In C. A struct or an array of anything but bytes has no name there. */
function pointeeOf({ path, type, own }: Member): string {
  if (path !== '') return 'void';
  return type === 'string' ? 'char *' : (own?.c ?? (type === 'text' ? 'char' : 'uint8_t'));
}

const isLikeLong = ({ own }: Member): boolean => own?.c === 'long' || own?.c === 'size_t';

/** A lone `long` has its lower half in the same place. In a struct it moves all that follows. */
function narrowing({ members }: Layout, fresh: boolean): Type['narrow'] {
  if (!members.some(isLikeLong)) return undefined;
  return function (args) {
    const { kind, block, value } = args[this.position];
    if (members.length > 1) return 'a struct with a long or a size_t, which has 32 bits in the port';
    if (kind === Kind.Null) return {};
    const whole = readField(block.bytes, value, members[0]) as bigint;
    return fresh || whole === BigInt.asIntN(32, whole) ? { stored: [this.position] } : TOO_WIDE;
  };
}

export interface PointerOptions {
  /** Whether the function reads the value, writes it, or both. The default is both. */
  readonly use?: (typeof USES)[number];
  readonly nullable?: boolean;
}

/** A pointer to one value. Rules see the value that the call starts with, or null. */
export function pointerTo<
  const Own extends Stored,
  const Options extends PointerOptions = PointerOptions & { nullable?: false },
>(stored: Own, options?: Options): Param<SeenOf<Own> | (Options['nullable'] extends true ? null : never)>;
export function pointerTo(stored: Stored, { use = 'both', nullable = false }: PointerOptions = {}): Param {
  if (!USES.includes(use)) throw new TypeError(`"use" must be in, out or both, and not ${String(use)}`);
  const { layout, assemble } = shapeOf(stored, 'what pointerTo points at');
  const [first] = layout.members;
  const fresh = use === 'out';
  const padding = paddingOf(layout);
  const limited = fresh ? [] : layout.members.filter(isLimited);
  return param(Kind.Pointer, {
    c: pointeeOf(first),
    layout,
    fresh,
    nullable,
    written: use !== 'in',
    draw: drawValue,
    fit,
    check(frame) {
      let problem: string | undefined;
      for (let i = 0; i < frame.callCount && !problem; i++) {
        const { kind, block, value } = frame.calls[i].args[this.position];
        if (kind === Kind.Null) continue;
        problem = checkValue(this, frame, frame.calls[i]);
        for (const member of limited) problem ??= whyNotMember(this.name, block.bytes, value, member);
      }
      return problem;
    },
    seen({ kind, block, value }) {
      if (kind === Kind.Null) return null;
      const members = layout.members.values();
      return assemble(() => {
        const member = members.next().value as Member;
        const own =
          member.type === 'string'
            ? bytesAt(block.slotAt(value + member.offset))
            : readField(block.bytes, value, member);
        if (typeof own !== 'object') return Number(own);
        return member.type === 'bytes' ? [...own] : toText(own).split('\0', 1)[0];
      });
    },
    open: nanRegions,
    blank: use !== 'in' && padding.length > 0 ? padding : undefined,
    narrow: narrowing(layout, fresh),
    steps,
    farSteps,
    complexity(subject) {
      const ranks = valuesOf(this, subject).map(([member, value]) => memberRank(member, value));
      return [ranks.filter((rank) => rank > 0).length, ...layout.members.map((_, i) => ranks.at(i) ?? 0)];
    },
    traits(subject) {
      if (subject.calls[0][this.position] === null) return [`${this.name} NULL`];
      return valuesOf(this, subject).flatMap(([member, value]) => memberTraits(this.name, member, value));
    },
    show: (arg) =>
      isPointer(arg) && arg.offset === 0 && !/^\[/.test(first.path) && (first.path || first.own)
        ? `&${arg.name}`
        : undefined,
    views(subject) {
      return viewsOf(this, subject);
    },
  });
}
