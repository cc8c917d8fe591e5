// Values that lie in a buffer in their C types, little-endian.
import { UNTOUCHED } from './case.js';
import { quoteC, showBytes, showFloat, showValue } from './literals.js';

export const SCALAR_BYTES = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float: 4,
  double: 8,
} as const;

export type Scalar = keyof typeof SCALAR_BYTES;

export interface Field {
  /** What follows the variable's name in C, such as `.corners[1].x`. */
  readonly path: string;
  /** A `string` is a pointer, which a slot stands for. `text` and `bytes` are arrays, with and without a NUL. */
  readonly type: Scalar | 'string' | 'text' | 'bytes';
  readonly offset: number;
  readonly size: number;
}

/** How to read a part of one of a case's buffers. */
export interface View<Own extends Field = Field> {
  readonly buffer: number;
  readonly offset: number;
  readonly fields: readonly Own[];
}

export type FieldValue = bigint | number | Uint8Array;

export const isReal = (type: Field['type']): boolean => type === 'float' || type === 'double';
export const isScalar = (type: unknown): type is Scalar =>
  typeof type === 'string' && Object.hasOwn(SCALAR_BYTES, type);

export const scalarField = (type: Scalar): Field => ({ path: '', type, offset: 0, size: SCALAR_BYTES[type] });

/** `start` is where the variable lies. */
export function readField(bytes: Uint8Array, start: number, { type, offset, size }: Field): FieldValue {
  const at = start + offset;
  if (!isScalar(type)) return bytes.subarray(at, at + size);
  if (isReal(type)) {
    const view = new DataView(bytes.buffer, bytes.byteOffset + at, size);
    return size === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true);
  }
  let value = 0n;
  for (let i = size - 1; i >= 0; i--) value = (value << 8n) | BigInt(bytes[at + i]);
  return type[0] === 'u' ? value : BigInt.asIntN(8 * size, value);
}

const scratch = new DataView(new ArrayBuffer(8));

export function writeField(
  bytes: Uint8Array,
  start: number,
  { type, offset, size }: Field,
  value: FieldValue,
): void {
  const at = start + offset;
  if (typeof value === 'object') return void bytes.fill(0, at, at + size).set(value.subarray(0, size), at);
  if (type === 'float') scratch.setFloat32(0, Number(value), true);
  else if (type === 'double') scratch.setFloat64(0, Number(value), true);
  else if (typeof value === 'number' && size <= 4) scratch.setInt32(0, value, true);
  else scratch.setBigInt64(0, BigInt(value), true);
  for (let i = 0; i < size; i++) bytes[at + i] = scratch.getUint8(i);
}

export function isFiller(bytes: Uint8Array, start: number, { offset, size }: Field): boolean {
  return bytes.subarray(start + offset, start + offset + size).every((byte) => byte === UNTOUCHED);
}

/** As C would write it. */
export function showField(bytes: Uint8Array, start: number, field: Field): string {
  const value = readField(bytes, start, field);
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return field.type === 'float' ? showFloat(value) : showValue(value);
  const used = value.findLastIndex((byte) => byte !== 0) + 1;
  if (field.type === 'text') return showBytes(value.subarray(0, used), quoteC);
  return used === 0 ? '{0}' : showBytes(value, quoteC);
}
