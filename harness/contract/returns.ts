import type { Resource } from './resource.js';

/** How a result is passed. The addon has the same numbers. */
export const enum ReturnKind {
  Void,
  Int,
  Unsigned,
  Size,
  SignedSize,
  Long,
  Pointer,
  Double,
  Float,
  Allocated,
  Bool,
  Int8,
  Uint8,
  Int16,
  Uint16,
  Resource,
}

/** @internal Both sides give it as an address in the case's memory. That of a resource is its block's. */
export const isAddress = (kind: ReturnKind): boolean =>
  kind === ReturnKind.Pointer || kind === ReturnKind.Allocated || kind === ReturnKind.Resource;

/** A return type, and how much of a value of it is promised. */
export interface Returns {
  /** @internal */
  readonly kind: ReturnKind;
  /** @internal */
  readonly promise: 'value' | 'sign' | 'truth' | 'wrapped';
  /** @internal */
  readonly unsigned: boolean;
  /** @internal */
  readonly resource: Resource | undefined;
  /** The type in C. */
  readonly c: string;
}

/** @internal All of the value counts, and not only its sign or its truth. */
export const isExact = ({ promise }: Returns): boolean => promise === 'value' || promise === 'wrapped';

function type(c: string, kind: ReturnKind, promise: Returns['promise'] = 'value'): Returns {
  return { kind, promise, c, unsigned: /^(u|size_t)/.test(c), resource: undefined };
}

export const returns = {
  void: type('void', ReturnKind.Void),
  int: type('int', ReturnKind.Int),
  unsigned: type('unsigned', ReturnKind.Unsigned),
  /** An `int` of which only the sign counts. */
  ordering: type('int', ReturnKind.Int, 'sign'),
  /** An `int` that is zero or not. */
  truth: type('int', ReturnKind.Int, 'truth'),
  /** A port may give it as a boolean or as a number. */
  bool: type('bool', ReturnKind.Bool, 'truth'),
  size: type('size_t', ReturnKind.Size),
  signedSize: type('ssize_t', ReturnKind.SignedSize),
  long: type('long', ReturnKind.Long),
  unsignedLong: type('unsigned long', ReturnKind.Long),
  longLong: type('long long', ReturnKind.Long),
  unsignedLongLong: type('unsigned long long', ReturnKind.Long),
  int8: type('int8_t', ReturnKind.Int8),
  int16: type('int16_t', ReturnKind.Int16),
  int32: type('int32_t', ReturnKind.Int),
  int64: type('int64_t', ReturnKind.Long),
  uint8: type('uint8_t', ReturnKind.Uint8),
  uint16: type('uint16_t', ReturnKind.Uint16),
  uint32: type('uint32_t', ReturnKind.Unsigned),
  uint64: type('uint64_t', ReturnKind.Long),
  double: type('double', ReturnKind.Double),
  float: type('float', ReturnKind.Float),
  /** NULL, or a pointer into one of the arguments. */
  pointer: type('void *', ReturnKind.Pointer),
  /** NULL, or a block from `malloc`: a string, unless the contract's `allocates` gives its size. */
  allocated: type('void *', ReturnKind.Allocated),
} as const;
