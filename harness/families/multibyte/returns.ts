import { ReturnKind, returns, type Returns } from '../../contract/returns.js';

/** A `size_t` that may be `(size_t)-1` or `-2`, which a port returns as those or as its `SIZE_MAX`. */
export const sizeOrError: Returns = {
  ...returns.size,
  kind: ReturnKind.SignedSize,
  promise: 'wrapped',
  unsigned: false,
};
