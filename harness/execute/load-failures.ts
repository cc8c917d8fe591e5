// A port may load a module in the middle of a call. If that fails, the user's files are at fault, and not the function.
import { printable } from '../base/text.js';
import { describeThrown } from './values.js';

/** A mistake at a place in the user's files. */
export class SourceError extends Error {
  constructor(
    readonly place: string | undefined,
    message: string,
  ) {
    super(message);
  }
}

const failures = new WeakSet<object>();

/** Runs the loading of a module, and marks what that throws. */
export function loading<Result>(load: () => Result): Result {
  try {
    return load();
  } catch (thrown) {
    throw asLoadFailure(thrown);
  }
}

export function asLoadFailure<Thrown>(thrown: Thrown): Thrown {
  failures.add(Object(thrown));
  return thrown;
}

/** What a bundle throws when it calls a name that a CommonJS module does not export. */
const MISSING_IMPORT = /\bimport_\w+\.(\w+)\)? is not a (?:function|constructor)$/;

export function describeLoadFailure(error: unknown): string {
  return error instanceof SourceError
    ? printable(error.message)
    : describeThrown(error).replace(/\\nRequire stack.*/, '');
}

/** The cause, if what a call of the port threw is about loading, and no mistake in the function. */
export function whyUnloaded(thrown: unknown): string | undefined {
  const missing = thrown instanceof TypeError && MISSING_IMPORT.exec(thrown.message);
  if (missing) return `"${missing[1]}" is imported from a module that has no such function.`;
  if (!failures.has(thrown as object)) return undefined;
  return `${thrown instanceof SourceError && thrown.place ? `${printable(thrown.place)}: ` : ''}${describeLoadFailure(thrown)}`;
}
