// A pointer to one value: a scalar, a struct or an array.
import { toText } from '../../base/bytes.js';
import { bufferIndex, type Case, isPointer, UNTOUCHED, withArg, withBuffer } from '../../case/case.js';
import { type FieldValue, isReal, readField, scalarField, type View, writeField } from '../../case/fields.js';
import { BlockKind, type Frame, Kind, type Operand } from '../../case/frame.js';
import { isAligned, tooSmall } from '../check.js';
import type { Draw } from '../ingredients/draw.js';
import {
  type Layout,
  type Member,
  type OpenRegion,
  param,
  type Param,
  type Parameter,
  refined,
  TOO_WIDE,
  type Type,
} from '../type.js';
import {
  drawMember,
  drawText,
  isLimited,
  memberRank,
  memberTraits,
  plainest,
  simplerValues,
  whyNotMember,
} from './members.js';
import { type SeenOf, shapeOf, type Stored } from './records.js';

const USES = ['in', 'out', 'both'] as const;

type Typed = Parameter & { readonly layout: Layout };

const stringsOf = ({ members }: Layout): Member[] => members.filter(({ type }) => type === 'string');

/** @internal Adds the buffers for the string fields of an argument, or the slots that point at them. */
export function addStrings(
  frame: Frame,
  { name, position, layout, fresh }: Parameter,
  kind: BlockKind,
): void {
  for (const member of layout ? stringsOf(layout) : []) {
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

function drawValue(
  { layout, fresh, nullable, position }: Typed,
  draw: Draw,
  args: Operand[],
  length: number,
): void {
  const { block } = args[position];
  block.resize(layout.size[0], fresh ? UNTOUCHED : 0);
  for (const member of fresh ? [] : layout.members) {
    const text = member.type === 'string' && block.slotAt(member.offset)?.target;
    if (text) drawText(draw, text, member);
    else drawMember(draw, block.bytes, member, length);
  }
  if (nullable && draw.rng.oneIn(6)) args[position].set(Kind.Null, 0);
}

/** The stretches that no member covers. */
function paddingOf({ members, size }: Layout): [number, number][] {
  return members
    .map(({ offset, size: own }, i): [number, number] => [offset + own, members.at(i + 1)?.offset ?? size[0]])
    .filter(([start, end]) => start < end);
}

function fit({ layout, fresh }: Typed, { block, value }: Operand): void {
  const isEmpty = block.length === 0;
  block.resize(value + layout.size[0], fresh ? UNTOUCHED : 0);
  for (const member of fresh ? [] : layout.members) {
    if (isEmpty || member.type === 'string') writeField(block.bytes, value, member, plainest(member));
    const slot = member.type === 'string' ? block.slotAt(value + member.offset) : undefined;
    if (slot?.target && !slot.target.bytes.subarray(slot.targetOffset, slot.target.length).includes(0))
      slot.target.push(0);
  }
}

function check(
  { name, layout, fresh, position }: Typed,
  frame: Frame,
  args: readonly Operand[],
  count: number,
): string | undefined {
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
    if (!fresh && !slot.target?.bytes.subarray(slot.targetOffset, slot.target.length).includes(0))
      return `a terminated string for ${name}${member.path}`;
  }
  return undefined;
}

/** Where the argument of each call lies. */
function viewsOf(
  { position, layout }: Typed,
  subject: Case,
): (Omit<View, 'fields'> & { readonly fields: readonly Member[] })[] {
  return subject.calls
    .map((args) => args[position])
    .filter(isPointer)
    .map((pointer) => ({
      buffer: bufferIndex(subject, pointer),
      offset: pointer.offset,
      fields: layout.members,
    }));
}

/** @internal The members that the first call reads, each with its value. */
export function valuesOf(own: Parameter, subject: Case): [Member, FieldValue][] {
  const [view] = own.fresh ? [] : viewsOf(own as Typed, subject);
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
  const [{ buffer, offset }] = viewsOf(own as Typed, subject);
  const bytes = subject.buffers[buffer].bytes.slice();
  for (const [member, value] of changes) writeField(bytes, offset, member, value);
  return withBuffer(subject, buffer, { bytes });
}

function* simpler(own: Typed, subject: Case): Generator<Case> {
  const values = valuesOf(own, subject).filter(
    ([member, value]) => memberRank(member, value) > memberRank(member, plainest(member)),
  );
  for (let span = values.length; span > 1; span >>= 1) {
    for (let at = 0; at < values.length; at += span)
      yield withMembers(
        own,
        subject,
        values.slice(at, at + span).map(([member]) => [member, plainest(member)]),
      );
  }
  for (const [member, value] of values)
    for (const other of simplerValues(member, value)) yield withMembers(own, subject, [[member, other]]);
}

/** With a value in place of NULL, or with a small one in place of a member's. */
function* plainer(own: Typed, subject: Case): Generator<Case> {
  const { name, position } = own;
  if (subject.calls[0][position] === null) {
    const buffers = subject.buffers.filter((buffer) => buffer.name !== name);
    const given = {
      ...subject,
      buffers: [...buffers, { name, bytes: new Uint8Array(), align: 0, atEnd: false }],
    };
    yield withArg(given, 0, position, { name, offset: 0 });
  }
  for (const [member, value] of valuesOf(own, subject).slice(0, 32))
    for (const other of typeof value === 'object' ? [] : [1, 2, 3])
      yield withMembers(own, subject, [[member, other]]);
}

/** @internal The bits of a NaN are not promised. */
export const bothNan = (...sides: Uint8Array[]): boolean =>
  sides.every((bytes) =>
    Number.isNaN(readField(bytes, 0, scalarField(bytes.length === 4 ? 'float' : 'double'))),
  );

function nanRegions(own: Typed, subject: Case): OpenRegion[] {
  const reals = own.layout.members.filter(({ type }) => isReal(type));
  return viewsOf(own, subject).flatMap(({ buffer, offset: at }) =>
    reals.map(({ offset, size }): OpenRegion => ({
      isAsGood: bothNan,
      buffer,
      start: at + offset,
      end: at + offset + size,
    })),
  );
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
    c:
      first.path !== ''
        ? 'void'
        : first.type === 'string'
          ? 'char *'
          : (first.own?.c ?? (first.type === 'text' ? 'char' : 'uint8_t')),
    layout,
    fresh,
    nullable,
    written: use !== 'in',
    draw(draw, args, { inputs }) {
      drawValue(this as Typed, draw, args, inputs.length > 0 ? args[inputs[0].position].block.length : 0);
    },
    fit(frame) {
      for (let i = 0; i < frame.callCount; i++) {
        const operand = frame.calls[i].args[this.position];
        if (operand.kind === Kind.Pointer) fit(this as Typed, operand);
      }
      return true;
    },
    check(frame) {
      let problem: string | undefined;
      for (let i = 0; i < frame.callCount && !problem; i++) {
        const { args, count } = frame.calls[i];
        const { kind, block, value } = args[this.position];
        if (kind === Kind.Null) continue;
        problem = check(this as Typed, frame, args, count);
        for (const member of limited) problem ??= whyNotMember(this.name, block.bytes, value, member);
      }
      return problem;
    },
    seen({ kind, block, value }) {
      if (kind === Kind.Null) return null;
      const members = layout.members.values();
      return assemble(() => {
        const member = members.next().value as Member;
        const { target, targetOffset = 0 } =
          (member.type === 'string' && block.slotAt(value + member.offset)) || {};
        const own =
          member.type === 'string'
            ? (target?.bytes.subarray(targetOffset, target.length) ?? new Uint8Array())
            : readField(block.bytes, value, member);
        if (typeof own !== 'object') return Number(own);
        return member.type === 'bytes' ? [...own] : toText(own).split('\0', 1)[0];
      });
    },
    open(subject) {
      return this.written ? nanRegions(this as Typed, subject) : [];
    },
    blank: use !== 'in' && padding.length > 0 ? padding : undefined,
    narrow: narrowing(layout, fresh),
    steps(subject) {
      return simpler(this as Typed, subject);
    },
    farSteps(subject) {
      return plainer(this as Typed, subject);
    },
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
      return viewsOf(this as Typed, subject);
    },
  });
}

/** @internal A pointer to a value of which nothing is promised after a call that `failed`. */
export function unpromisedIf<Seen>(
  pointer: Param<Seen>,
  failed: (result: number, errno: number) => boolean,
): Param<Seen> {
  const layout = pointer.type.layout as Layout;
  const [whole, padding] = [[[0, layout.size[0]] as const], paddingOf(layout)];
  return refined(pointer, { blank: (_, result, errno) => (failed(result, errno) ? whole : padding) });
}
