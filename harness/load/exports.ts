import type { PortFunction } from '../execute/port.js';
import type { Exports } from './copy.js';

const LANGUAGE_OWN: unknown[] = [Object.prototype, Function.prototype, null];

/** Where a port may keep its functions. Compiled to CommonJS, a default export is a member of the default export. */
export function holdersOf(exports: Exports): Exports[] {
  const outer = Object(exports.default) as Exports;
  return [exports, outer, Object(outer.default) as Exports];
}

/** The names of an object's members, those of its class included. */
export function membersOf(holder: object): string[] {
  if (LANGUAGE_OWN.includes(holder)) return [];
  const own = Object.getOwnPropertyNames(holder).filter(
    (name) =>
      !/^(constructor|default|__esModule)$/.test(name) &&
      (typeof holder !== 'function' || !(name in Function)),
  );
  return [...own, ...membersOf(Object.getPrototypeOf(holder) as object)];
}

function has(holder: object, name: string): boolean {
  if (LANGUAGE_OWN.includes(holder)) return false;
  return Object.hasOwn(holder, name) || has(Object.getPrototypeOf(holder) as object, name);
}

/** A named export, or a member of the default export. */
export function exportedValue(exports: Exports, name: string): unknown {
  return holdersOf(exports).find((holder) => has(holder, name))?.[name];
}

/** The same for a function, which keeps its `this`. */
export function exportedFunction(exports: Exports, name: string): PortFunction | undefined {
  const value = exportedValue(exports, name);
  if (typeof value !== 'function') return undefined;
  const owner = holdersOf(exports).findLast((holder) => holder[name] === value);
  return (owner === exports ? value : Object.assign(value.bind(owner), value)) as PortFunction;
}
