/** A result of the C function that a port does not produce, and that is then not compared. */
export type Omission = 'errno' | 'endPointer';

/** The harness reads these through the global registry, so a port may use another copy of libcdiff than it does. */
const OMITS = Symbol.for('libcdiff.omits');
const DECLINED = Symbol.for('libcdiff.declined');

/** Marks a port function as not offering some results. The summary names them. */
export function without<Port extends (...args: never[]) => unknown>(
  omissions: readonly Omission[],
  port: Port,
): Port {
  const unknown = omissions.find((omission) => omission !== 'errno' && omission !== 'endPointer');
  if (unknown !== undefined)
    throw new RangeError(`a port can go without "errno" or "endPointer", but not "${String(unknown)}"`);
  return Object.assign((...args: never[]) => port(...args), port, { [OMITS]: omissions }) as unknown as Port;
}

/** Ends the case in hand without comparing it. The summary counts such cases by their reason. */
export function decline(reason = 'no reason given'): never {
  // An Error would take a stack trace, which costs more than the whole case.
  throw { [DECLINED]: reason, message: `the port declines this call: ${reason}` };
}
