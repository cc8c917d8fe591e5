import { isScalar } from '../case/fields.js';
import type { Declared, Spec } from './spec.js';
import { scalarParam } from './types/records.js';

/** Declares a contract. The function's name is the key or the export that holds it. */
export function contract<const P extends Declared>(spec: Spec<P>): Spec {
  const named = Object.entries(spec?.params ?? {}).flatMap(([name, own]) =>
    isScalar(own) ? [[name, scalarParam(own)]] : [],
  );
  return (named.length > 0
    ? { ...spec, params: { ...spec.params, ...Object.fromEntries(named) } }
    : spec) as unknown as Spec;
}
