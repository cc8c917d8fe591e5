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
}

/** A return type, and how much of a value of it is promised. */
export interface Returns {
  /** @internal */
  readonly kind: ReturnKind;
  /** @internal */
  readonly promise: 'value' | 'sign' | 'truth';
  /** The type in C. */
  readonly c: string;
}

function type(c: string, kind: ReturnKind, promise: Returns['promise'] = 'value'): Returns {
  return { kind, promise, c };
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
  double: type('double', ReturnKind.Double),
  float: type('float', ReturnKind.Float),
  /** NULL, or a pointer into one of the arguments. */
  pointer: type('void *', ReturnKind.Pointer),
  /** NULL, or a block from `malloc`: a string, unless the contract's `allocates` gives its size. */
  allocated: type('void *', ReturnKind.Allocated),
} as const;
