import { Kind } from '../../case/frame.js';
import type { Resource } from '../resource.js';
import { ReturnKind, returns, type Returns } from '../returns.js';
import { param, type Param, refined } from '../type.js';

/** @internal A parameter that takes a live resource. */
export const takes = (resource: Resource): Param =>
  param(Kind.Resource, { c: resource.c ?? 'void *', resource });

/** @internal The same, for a call after which the resource must not be used. */
export const consumes = (resource: Resource): Param => refined(takes(resource), { consumes: true });

/** @internal The result of a call that makes a resource, or gives NULL. */
export const makes = (resource: Resource): Returns => ({
  ...returns.pointer,
  kind: ReturnKind.Resource,
  c: resource.c ?? 'void *',
  resource,
});
