// The stages of the harness in the test's own process, with ports given as functions.
import { toBytes } from '../base/bytes.js';
import { probeDefects } from '../compare/defects/probe.js';
import { Judge } from '../compare/judge.js';
import { libcContracts } from '../contract/catalog.js';
import { loadAddon } from '../execute/addon.js';
import { Executor } from '../execute/executor.js';
import { findOracle } from '../execute/oracle.js';

export const addon = loadAddon();
export const contracts = libcContracts();
export const executor = new Executor(addon);
export const { frame } = executor;

export function judgeOf(name, port, defects = []) {
  const contract = contracts.get(name);
  return new Judge(executor, { contract, oracle: findOracle(addon, contract), port }, defects);
}

/** A case of one call. An argument that is a string names a buffer, with an optional `+offset`. */
export function call(name, buffers, ...args) {
  const pointer = (text) => ({ name: text.split('+')[0], offset: Number(text.split('+')[1] ?? 0) });
  return {
    function: name,
    buffers: Object.entries(buffers).map(([key, text]) => ({
      name: key,
      bytes: toBytes(text),
      align: 0,
      atEnd: false,
    })),
    slots: [],
    calls: [args.map((arg) => (typeof arg === 'string' ? pointer(arg) : arg))],
  };
}

/** Runs cases on a port, and those that it fails on a baseline too. */
export function trialOf(name, port, baseline?) {
  const defects = probeDefects((other) => judgeOf(other, () => undefined));
  const [judge, earlier] = [port, baseline].map((own) => own && judgeOf(name, own, defects));
  return {
    contract: judge.target.contract,
    frame,
    async run(subject) {
      const verdict = judge.run(subject);
      return verdict && { verdict, baseline: verdict.divergence && earlier?.run(subject) };
    },
  };
}
