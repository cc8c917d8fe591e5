// The stages of the harness in the test's own process, with ports given as functions.
import { join } from 'node:path';
import { toBytes } from '../base/bytes.js';
import { Rng } from '../base/rng.js';
import { storeCase } from '../case/convert.js';
import { excusing, probeDefects } from '../compare/defects.js';
import { Judge } from '../compare/judge.js';
import { Draw } from '../contract/ingredients/draw.js';
import { libcContracts } from '../families/catalog.js';
import { signatureOf } from '../formats/trigger.js';
import { writeRandomCase } from '../generate/random-case.js';
import { loadPort, targetOf } from '../load/port-module.js';
import { loadAddon } from '../oracle/addon.js';
import { findOracle } from '../oracle/oracle.js';
import { callText } from '../report/call-text.js';
import { divergenceText } from '../report/wording.js';
import { NO_KNOWLEDGE } from '../triage/cause.js';
import { bucketsFor, triage } from '../triage/triage.js';
import { failingCaseOf, observationOf } from '../triage/trial.js';
import { runtimeOf } from '../worker/workspace.js';

export const addon = loadAddon();
export const contracts = libcContracts();
/** The addon has one plan, so a process has one executor. */
export const runtime = runtimeOf(addon);
export const { executor } = runtime;
export const { frame } = executor;

/** `port` is a function, or a module's exports. */
export function judgeOf(name, port = {}, defects = []) {
  const contract = contracts.get(name);
  const exports = typeof port === 'function' ? { [name]: port } : port;
  return new Judge(
    executor,
    targetOf(exports, contract, findOracle(addon, contract), executor),
    excusing(defects),
  );
}

/** The clause that a report would have. Undefined for a verdict without a divergence. */
export const clauseOf = (verdict) =>
  verdict?.divergence && divergenceText(contracts.get(verdict.subject.function), verdict, 'glibc');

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

/** The trigger of a wrong answer. Its symptom and each of its traits may be given as an id. */
export function triggerOf(...parts) {
  const [symptom, ...traits] = parts.map((part) => (typeof part === 'string' ? { id: part } : part));
  return { mark: 'new', way: 'result', head: 'result', sort: 'wrong answer', symptoms: [symptom], traits };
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

/** The causes behind some random cases, the commonest first. */
export async function causesOf(trial, { seed = 1, cases = 3000, also = [] } = {}) {
  const { contract } = trial;
  const draw = new Draw(frame, new Rng(seed), 64);
  const drawn = Array.from({ length: cases }, () => {
    writeRandomCase(contract, draw);
    return storeCase(frame, contract.name);
  });
  const [collected, sample] = [bucketsFor(NO_KNOWLEDGE), []];
  for (const [position, subject] of [...drawn, ...also].entries()) {
    const tried = await trial.run(subject);
    const failingCase = failingCaseOf(contract, tried);
    if (failingCase) collected.add({ ...failingCase, position });
    sample.push(observationOf(contract, tried, failingCase));
  }
  const { found } = await triage(
    trial,
    collected,
    { ...NO_KNOWLEDGE, sample: () => sample },
    { shapes: 8000, hidden: 8000 },
  );
  return found
    .toSorted((a, b) => b.cases - a.cases)
    .map(({ cause: { trigger, shown, forms } }) => ({
      mark: trigger.mark,
      signature: signatureOf(contract.name, trigger),
      subject: shown.verdict.subject,
      call: callText(contract, shown.verdict.subject),
      forms: forms.length,
    }));
}

export const loadedIn = (folder, port) =>
  loadPort(join(folder.path, port), 'port', [...contracts.values()], executor);
