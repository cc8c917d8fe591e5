import { createRequire } from 'node:module';
import { messageOf } from '../base/errors.js';
import { cached } from '../base/lazy.js';
import { packagePath } from '../base/package.js';
import { Status } from '../base/status.js';
import { clip, printable } from '../base/text.js';
import { enterZone } from '../base/zone.js';
import type { Case } from '../case/case.js';
import type { ConditionName } from '../case/conditions.js';
import { storeCase } from '../case/convert.js';
import { Frame } from '../case/frame.js';
import { Judge, type Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import type { ScopePart } from '../contract/spec.js';
import { Deferred } from '../execute/deferred.js';
import { Executor } from '../execute/executor.js';
import { conditionSupportOf } from '../execute/port.js';
import { scopeOf } from '../generate/scope.js';
import { type Relocate, relocating } from '../load/checkout.js';
import type { Exports } from '../load/copy.js';
import { exportedFunction } from '../load/exports.js';
import { Globals } from '../load/globals.js';
import { loadPort, type PortModule, scriptPort, targetOf } from '../load/port-module.js';
import {
  BUNDLED_SOURCE,
  instrumentBundledPorts,
  type Instrumented,
  instrumentPort,
} from '../load/probes/instrumented.js';
import type { Probe } from '../load/probes/probe.js';
import { Program } from '../load/program.js';
import { copyingInZones } from '../load/zone-copies.js';
import type { Addon } from '../oracle/addon.js';
import type { Oracle } from '../oracle/oracle.js';
import type { Finding } from '../report/finding.js';
import type { Meter } from '../stress/condition.js';
import type { Knowledge } from '../triage/cause.js';
import { type Version, VERSIONS } from '../triage/skip-rules.js';
import { passes } from '../triage/trial.js';
import { type Library, openLibrary } from './library.js';
import { type Deaths, type Setup, Stop } from './protocol.js';

const BUNDLED = packagePath('dist/ports/index.js');

/** A copy may leave timers and listeners behind, so a worker is replaced after this many. */
const MAX_COPIES = 200;

/** What a process needs to run cases, whatever the port. It is never freed. */
export interface Runtime {
  readonly executor: Executor;
  readonly deferred: Deferred;
}

export function runtimeOf(addon: Addon, status?: Int32Array, staging?: ArrayBuffer): Runtime {
  const executor = new Executor(addon, status, new Frame(staging));
  const deferred = new Deferred(executor.status, () => storeCase(executor.frame, executor.functionInHand));
  return { executor, deferred };
}

/** The bundled ports have none of a project's own functions. */
function bundledPort({ contracts }: Setup): PortModule {
  const exports = contracts === undefined ? createRequire(BUNDLED)('../cjs/ports/index.js') : {};
  return scriptPort(exports as Exports, new Program(BUNDLED));
}

/** What a worker has loaded. */
export class Workspace {
  readonly addon = this.executor.addon;
  /** What triage has learnt about the port, by function and skip rules. */
  readonly sampleTriages = new Map<string, Knowledge>();
  readonly passingBranches = new Map<string, Set<string>>();
  /** By condition of the run: why it cannot be brought about. */
  untried: Readonly<Partial<Record<ConditionName, string>>> = {};
  /** The record of the task in hand. */
  deaths: Deaths = new Map();
  /** The first copy of the port may have been left in any state, as by a call that was cut off midway. */
  disturbed = false;
  private readonly oracles = new Map<string, Oracle | string>();
  private readonly judges = new Map<string, Judge>();
  private readonly globals = new Globals();
  private copies = 0;
  private instrumenting: Promise<Instrumented | string> | undefined;
  private readonly counters = new Map<Version, { probe: Probe; exports: Exports } | string>();
  private readonly scopes = new Map<string, ScopePart[]>();

  private constructor(
    readonly executor: Executor,
    readonly deferred: Deferred,
    readonly setup: Setup,
    readonly library: Library,
    private readonly port: PortModule,
    private readonly baseline: PortModule | undefined,
  ) {}

  static async open({ executor, deferred }: Runtime, setup: Setup): Promise<Workspace> {
    const { port } = setup;
    const library = await openLibrary(executor, setup);
    const { contracts } = library;
    const load = (path: string, what: Version, relocate?: Relocate): Promise<PortModule> =>
      loadPort(path, what, [...contracts.values()], executor, relocate);
    const loaded = port === undefined ? bundledPort(setup) : await load(port, 'port');
    const baseline =
      setup.baseline === undefined
        ? undefined
        : await load(setup.baseline, 'baseline', setup.checkout && relocating(setup.checkout));
    const workspace = new Workspace(executor, deferred, setup, library, loaded, baseline);
    if (setup.stress?.includes('growth')) await workspace.prepareMeters();
    if (setup.stress?.length) workspace.untried = workspace.whyUntried(setup.stress);
    return workspace;
  }

  /** The file of the port as its author wrote it. */
  get source(): string {
    return this.setup.port ?? BUNDLED_SOURCE;
  }

  get spent(): boolean {
    return this.copies > MAX_COPIES || this.disturbed;
  }

  get interrupted(): boolean {
    return this.executor.status[Status.Stop] === Stop.All;
  }

  contract(name: string): Contract {
    return this.library.contracts.get(name) as Contract;
  }

  /** A string says why the function cannot be run. */
  oracleOf(name: string): Oracle | string {
    return cached(this.oracles, name, () => {
      const skipped = exportedFunction(this.port.exports, name) && this.port.whySkipped(this.contract(name));
      return skipped ?? this.library.oracleFor(this.contract(name));
    });
  }

  private whyUntried(names: readonly ConditionName[]): Workspace['untried'] {
    const exported = [...this.library.contracts.keys()].map((name) =>
      exportedFunction(this.port.exports, name),
    );
    const reasons = { ...conditionSupportOf(exported.find(Boolean)) };
    const counter = this.counters.get('port');
    if (typeof counter === 'string') reasons.growth = `no steps can be counted: ${counter}`;
    return Object.fromEntries(
      names.flatMap((name) => (typeof reasons[name] === 'string' ? [[name, reasons[name]]] : [])),
    );
  }

  /** Makes the copies of the port and of the baseline whose steps are counted. */
  async prepareMeters(): Promise<void> {
    if (this.counters.size > 0) return;
    const count = async (version: Version, copy: Instrumented | string): Promise<void> => {
      const counter =
        typeof copy === 'string' ? copy : { probe: copy.probe, exports: await copy.instantiate() };
      this.counters.set(version, counter);
    };
    const own = await this.instrumented();
    await count('port', own);
    const program = typeof own === 'string' ? undefined : this.baseline?.program;
    if (program) await count('baseline', await instrumentPort(program).catch(messageOf));
  }

  private meterOf(name: string, version: Version): Meter | undefined {
    const counter = this.counters.get(version);
    if (typeof counter !== 'object') return undefined;
    const judge = this.judgeOf(name, counter.exports, version);
    return (subject) => {
      counter.probe.clear();
      const passed = passes(judge.run(subject));
      const { steps } = counter.probe;
      counter.probe.clear();
      return passed ? steps : undefined;
    };
  }

  /** Whether there is a baseline, with a function of this name that can be called. */
  baselineHas(name: string): boolean {
    const { baseline } = this;
    if (!baseline || !exportedFunction(baseline.exports, name)) return false;
    return baseline.whySkipped(this.contract(name)) === undefined;
  }

  judge(name: string, version: Version = 'port'): Judge {
    return cached(this.judges, `${version} ${name}`, () =>
      this.judgeOf(name, this.loaded(version).exports, version),
    );
  }

  /** For asking the oracle about a function, whether or not the port can be called for it. */
  oracleAlone(name: string): Judge {
    const contract = this.contract(name);
    return this.library.judgeFor(
      targetOf({}, contract, this.library.oracleFor(contract) as Oracle, this.executor),
    );
  }

  /** With a copy of the port that has run nothing yet. */
  async freshJudge(name: string, version: Version = 'port'): Promise<Judge> {
    const loaded = this.loaded(version);
    this.copies++;
    // The globals were saved in UTC, and each zone has its own.
    enterZone();
    if (this.globals.restore()) this.disturbed = true;
    const copy = await loaded.copy();
    // The next worker's first copy is then the nearest thing to a fresh one.
    if (!copy) this.disturbed = true;
    return this.judgeOf(name, copy ?? loaded.exports, version);
  }

  /** Loads the copies of the port for the cases' time zones and some others: for this judge, and for those that may get the same cases. */
  async loadZones(judge: Judge, cases: readonly Case[], others: readonly string[] = []): Promise<void> {
    const { contract, loadZones } = judge.target;
    if (!loadZones) return;
    const versions = VERSIONS.slice(0, this.baselineHas(contract.name) ? 2 : 1);
    for (const { target } of [judge, ...versions.map((version) => this.judge(contract.name, version))])
      await target.loadZones?.([...others, ...cases.map(({ zone }) => zone)]);
  }

  loaded(version: Version): PortModule {
    return (version === 'baseline' && this.baseline) || this.port;
  }

  /** The port with probes in it, or why there is none.  */
  instrumented(): Promise<Instrumented | string> {
    const { feedback = true, port } = this.setup;
    const { program } = this.port;
    if (!program) return Promise.resolve('it is a WebAssembly module');
    if (!feedback) return Promise.resolve('feedback is turned off');
    return (this.instrumenting ??= (
      port === undefined
        ? instrumentBundledPorts()
        : instrumentPort(program).then((own) => ({ ...own, instantiate: copyingInZones(own.instantiate) }))
    ).catch((error) => printable(clip(messageOf(error), 200))));
  }

  /** On a case where the port diverges. It takes the frame. */
  secondOpinion(verdict: Verdict): Finding['secondOpinion'] {
    return this.library.secondOpinion?.(this.judge(verdict.subject.function), verdict);
  }

  scope(name: string, maxLen: number): ScopePart[] {
    return cached(this.scopes, `${name} ${maxLen}`, () =>
      scopeOf(this.contract(name), maxLen, this.judge(name).target.offers),
    );
  }

  judgeOf(name: string, exports: Exports, version: Version = 'port'): Judge {
    const runs = (own: string): boolean =>
      this.library.contracts.has(own) && typeof this.oracleOf(own) === 'object';
    if (!runs(name)) throw new RangeError(`${name} cannot be run`);
    const oracle = this.oracleOf(name) as Oracle;
    const judge = this.library.judgeFor(targetOf(exports, this.contract(name), oracle, this.executor, runs));
    let meter: Meter | undefined;
    judge.meter = () => (meter ??= this.meterOf(name, version));
    return judge;
  }
}
