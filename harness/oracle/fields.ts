// The structs that a case is described to the addon in, as native/oracle.h has them. Each is a row of 32-bit words,
// and `Words` is how many it has.

export const enum Header {
  Arena,
  Function,
  Returns,
  BlockCount,
  CallCount,
  Window,
  AllocatingArg,
  AllocatedLength,
  Errno,
  Guarded,
  BlockSizeFunction,
  Fault,
  FaultDetail,
  LengthAt,
  LengthSize,
  FirstErrno,
  NegativeNan,
  Mixed,
  Utf8,
  Changed,
  Words,
}

export const enum BlockField {
  Address,
  Length,
  Kind,
  Capacity,
  WideAt,
  Type,
  MadeBy,
  EndFunction,
  Words,
}

export const enum CalleeField {
  Function,
  Returns,
  AllocatingArg,
  Words,
}

export const enum SpillField {
  Start,
  Length,
  Words,
}

export const enum Fault {
  None,
  GuardPage,
  ShortBlock,
  NoAnswer,
}

export const FOREIGN_POINTER = -1;
