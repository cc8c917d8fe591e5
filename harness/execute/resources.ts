// The port's side of the resources that calls make, and of the `Env` members and the checks that a resource adds.
import type { Env } from '../../ports/types.js';
import { Kind } from '../case/frame.js';
import type { PortSide } from '../contract/resource.js';
import { type Executor, type Target, wrapPorts } from './executor.js';
import type { PortFunction } from './port.js';

/**
 * A port may return any value for a resource, and is given it back. To the rest of the harness that resource is the
 * address of its block, as it is in the oracle's results.
 */
export function withResources(executor: Executor, target: Target): Target {
  const { contract } = target;
  const resources = contract.allResources;
  if (!contract.tracksResources && !resources.some(({ onPort }) => onPort)) return target;
  const { frame } = executor;
  const made: unknown[] = [];
  let sides: PortSide[] = [];
  let ownEnv: Env;

  function beginCase(env: Env): void {
    made.length = 0;
    sides = resources.flatMap((resource) => resource.onPort?.(env, frame) ?? []);
    const members = sides.flatMap((side) => side.env ?? []);
    ownEnv = members.length > 0 ? (Object.assign(Object.create(env), ...members) as Env) : env;
  }

  function call(port: PortFunction, env: Env, args: unknown[]): unknown {
    const { callIndex } = executor;
    if (callIndex === 0) beginCase(env);
    for (const [i, { kind, block }] of frame.calls[callIndex].given.entries()) {
      if (kind !== Kind.Resource || block.madeBy < 0) continue;
      if ((args[i] = made[block.index]) === undefined) return undefined;
    }
    ownEnv.errno = env.errno;
    const result = port(ownEnv, ...args);
    env.errno = ownEnv.errno;

    const { function: name, args: operands } = frame.calls[callIndex];
    for (const { position, consumes } of contract.of(name)?.taking ?? [])
      if (consumes) made[operands[position].block.index] = undefined;
    const block = frame.resultOf(callIndex);
    // These two are passed on as they are, and then reported as no value of the C type.
    const isValue = block && result !== undefined && !(result instanceof Promise);
    if (isValue && result !== null && result !== 0) made[block.index] = result;
    for (const side of sides) {
      const violation = side.afterCall?.(callIndex, made);
      if (violation) executor.violation ??= { ...violation, call: callIndex };
    }
    return !isValue ? result : made[block.index] === undefined ? 0 : block.address;
  }

  return wrapPorts(target, (port) =>
    Object.assign((env: Env, ...args: unknown[]) => call(port, env, args), port),
  );
}
