import { UsageError } from '../base/errors.js';
import { gather } from '../base/groups.js';
import { suggestion } from '../base/text.js';
import { bufferIndex, type Case, isPointer, UNTOUCHED, withCalls } from '../case/case.js';
import type { View } from '../case/fields.js';
import { type Frame, Kind, type Operand } from '../case/frame.js';
import { MAX_ARGS, MAX_BLOCKS } from '../case/limits.js';
import { NOTHING, type Outcome } from '../case/outcome.js';
import type { Given, Resource, SequenceRules, Words } from './resource.js';
import { ReturnKind, type Returns } from './returns.js';
import type { Args, Binding, Cases, Growth, Params, Spec } from './spec.js';
import {
  type OpenRegion,
  type Parameter,
  shaped,
  type StageViews,
  type Type,
  type Variadic,
} from './type.js';

/** A declaration, arranged for the hot loop. */
export class Contract {
  readonly params: readonly Parameter[];
  /** The same list for each stage, with the hooks of that stage. */
  readonly paramsFor: { readonly [Stage in keyof StageViews]: readonly StageViews[Stage][] };
  readonly kinds: readonly Kind[];
  /** The parameters that point at buffers, and those of them whose contents matter. */
  readonly pointers: readonly Parameter[];
  readonly inputs: readonly StageViews['generating'][];
  /** The positions of the `int` parameters that stand for a unit of text. */
  readonly characters: readonly number[];
  /** Those that are drawn one by one, in order; that fit the case; and that check it. */
  readonly drawn: readonly StageViews['generating'][];
  readonly fitting: readonly StageViews['checking'][];
  readonly checking: readonly StageViews['checking'][];
  /** The pointers to one value, which fit and check before all else. Some have strings in it. */
  readonly typed: readonly StageViews['checking'][];
  readonly withStrings: readonly Parameter[];
  /** Those that may decline a case, and that have bytes which are not compared. */
  readonly declining: readonly StageViews['executing'][];
  readonly blanking: readonly (Parameter & Pick<Type, 'blank'>)[];
  readonly returns: Returns;
  readonly cases: Cases;
  readonly binding: Binding;
  /** Those that it takes, makes or uses, and the parameters that take one. */
  readonly resources: readonly Resource[];
  readonly taking: readonly Parameter[];
  readonly rules: SequenceRules;
  readonly passed: Spec['passed'];
  readonly mayReturn: Spec['mayReturn'];
  readonly growth: Growth | undefined;
  /** What it returns when `malloc` fails. Undefined where it must do without. */
  readonly outOfMemory: bigint | null | undefined;
  /** These follow from the parameters' types. */
  readonly unit: number;
  readonly alignment: number;
  /** Those that need more than that. */
  readonly aligned: readonly Parameter[];
  /** Its calls share state, so a case may have several. */
  readonly sequence: boolean;
  readonly structured: boolean;
  readonly variadic: Variadic | undefined;
  readonly symptoms: Spec['symptoms'];
  readonly sizeAt: number;
  readonly overlap: boolean;
  readonly requires: readonly (readonly [string, (args: Args<Params>) => boolean])[];
  /** The size of an allocated result, or the position of the pointer through which the function stores that. */
  readonly allocates: Parameter['reads'];
  readonly lengthAt: number;
  /** The positions of the slot through which each call stores a string, and of its capacity. */
  readonly storesAt: number;
  readonly capacityAt: number;
  /** Running a call takes no more than passing its arguments and comparing its result and its buffers. */
  readonly plain: boolean;
  private readonly withAllHooks: readonly (Parameter & Type)[];
  private current: Operand[] = [];
  private readonly view: Args<Params>;
  private knownPeers: ReadonlyMap<string, Contract> | undefined = undefined;
  private isTracking: boolean | undefined = undefined;
  private givens: ReadonlyMap<string, Given | undefined> | undefined = undefined;

  constructor(
    readonly name: string,
    readonly family: string,
    private readonly spec: Spec,
    /** All the contracts of its library. It is read only once they are all there. */
    private readonly library: ReadonlyMap<string, Contract> = new Map(),
  ) {
    const names = Object.keys(spec.params);
    const positionOf = (reference: string | undefined, kinds: readonly Kind[]): number => {
      if (reference === undefined) return -1;
      const fitting = names.filter((other) => kinds.includes(spec.params[other].type.kind));
      if (fitting.includes(reference)) return names.indexOf(reference);
      const wanted = kinds.includes(Kind.Pointer) ? 'buffer' : 'integer';
      throw new UsageError(
        `${name} has no ${wanted} parameter "${reference}".${suggestion(reference, fitting)}`,
      );
    };
    if (names.length > MAX_ARGS) throw new UsageError(`${name} has more than ${MAX_ARGS} parameters.`);
    for (const key of Object.keys({ ...spec.reads, ...spec.writes })) positionOf(key, [Kind.Pointer]);

    const params = names.map((key, position) => {
      const { type } = spec.params[key];
      const boundAt = positionOf(type.bound, [Kind.Size, Kind.Int, Kind.Long]);
      const untilAt = positionOf(type.until, [Kind.Int]);
      return shaped<Parameter & Type>(type, {
        name: key,
        position,
        boundAt,
        untilAt,
        reads: spec.reads?.[key],
        writes: spec.writes?.[key],
      });
    });
    this.params = this.withAllHooks = params;
    this.paramsFor = {
      generating: params,
      checking: params,
      executing: params,
      shrinking: params,
      triaging: params,
      printing: params,
    };
    this.kinds = params.map(({ kind }) => kind);
    this.pointers = params.filter(({ kind, standsAlone }) => kind === Kind.Pointer && !standsAlone);
    this.inputs = params.filter(({ isString, isRaw }) => isString || isRaw);
    this.characters = this.params.filter(({ isCharacter }) => isCharacter).map(({ position }) => position);
    this.drawn = params
      .filter(({ draw }) => draw)
      .sort((a, b) => Number(b.isCharacter) - Number(a.isCharacter));
    // A typed value is given its room before all else. One with rules of its own may then still refuse the case.
    this.fitting = params.filter(({ fit, layout, structured }) => fit && (!layout || structured));
    this.checking = params.filter(({ check, layout }) => check && !layout);
    this.declining = params.filter(({ declines }) => declines);
    this.blanking = params.filter(({ blank }) => blank);
    this.typed = params.filter(({ layout }) => layout);
    const strings = ({ layout }: Parameter): number =>
      layout?.members.filter(({ type }) => type === 'string').length ?? 0;
    this.withStrings = params.filter(strings);
    if (params.reduce((sum, own) => sum + 1 + 2 * strings(own), 0) > MAX_BLOCKS)
      throw new UsageError(
        `${name} has too many string fields: each takes two of a case's ${MAX_BLOCKS} buffers.`,
      );
    this.returns = spec.returns;
    // Each with every key, so that all have one shape for V8.
    const { write, mixesOneIn, fitted, neighbours, vary, scope, lacks, boundaries } = spec.cases ?? {};
    this.cases = { write, mixesOneIn, fitted, neighbours, vary, scope, lacks, boundaries } satisfies Record<
      keyof Cases,
      unknown
    >;
    const { symbol, file, utf8, zoned, caveat, fallback } = spec.binding ?? {};
    this.binding = { symbol, file, utf8, zoned, caveat, fallback } satisfies Record<keyof Binding, unknown>;
    this.unit = Math.max(1, ...params.map(({ unit, isOutput }) => (isOutput ? 1 : unit)));
    this.alignment = Math.max(this.unit, ...params.map(({ alignment }) => alignment));
    this.aligned = params.filter(({ layout, unit }) => (layout?.alignment[0] ?? unit) > this.alignment);
    this.taking = params.filter(({ resource }) => resource);
    const resources = [spec.uses, spec.returns.resource, ...params.map(({ resource }) => resource)];
    this.resources = [...new Set(resources)].filter((own) => own !== undefined);
    this.rules = this.resources.find(({ rules }) => rules)?.rules ?? {};
    this.sequence = this.resources.length > 0;
    this.structured = params.some(({ structured }) => structured);
    this.variadic = params.at(-1)?.variadic;
    this.symptoms = spec.symptoms;
    this.sizeAt = positionOf(spec.cutShortBy, [Kind.Size]);
    this.overlap = spec.overlap ?? false;
    this.requires = Object.entries(spec.requires ?? {});
    const { allocates } = spec;
    this.allocates = typeof allocates === 'string' ? undefined : allocates;
    this.lengthAt = positionOf(typeof allocates === 'string' ? allocates : undefined, [Kind.Pointer]);
    const { layout, written, nullable } = params[this.lengthAt] ?? {};
    if (
      this.lengthAt >= 0 &&
      !(layout?.members.length === 1 && layout.members[0].type.includes('int') && written && !nullable)
    )
      throw new UsageError(
        `${name}: "allocates" must name a pointerTo an integer that is written, and is never NULL.`,
      );
    this.storesAt = positionOf(spec.stores?.slot, [Kind.Slot]);
    this.capacityAt = positionOf(spec.stores?.capacity, [Kind.Pointer]);
    this.passed = spec.passed;
    this.mayReturn = spec.mayReturn;
    this.growth = spec.growth;
    this.outOfMemory =
      spec.returns.kind === ReturnKind.Allocated || spec.returns.resource
        ? null
        : this.storesAt >= 0
          ? -1n
          : spec.outOfMemory;
    this.plain =
      !zoned &&
      !utf8 &&
      allocates === undefined &&
      this.storesAt < 0 &&
      !this.kinds.includes(Kind.Callback) &&
      [this.resources, this.withStrings, this.declining, this.blanking].every(({ length }) => length === 0);
    // Getters on a prototype are inlined, where those on an object itself are looked up each time.
    const getters = {};
    for (const { name: key, position, kind, seen } of params) {
      const get = seen
        ? () => seen(this.current[position])
        : kind === Kind.Pointer
          ? () => this.current[position]
          : kind === Kind.Long
            ? () => numberOf(this.current[position])
            : () => this.current[position].value;
      Object.defineProperty(getters, key, { get });
    }
    this.view = Object.create(getters) as Args<Params>;
  }

  /** By name: itself, and the functions that share a resource with it or with another of them. Its cases may call these. */
  get peers(): ReadonlyMap<string, Contract> {
    if (this.knownPeers) return this.knownPeers;
    const peers = new Map<string, Contract>([[this.name, this]]);
    for (const { resources } of peers.values())
      for (const other of resources.length > 0 ? this.library.values() : [])
        if (other.resources.some((own) => resources.includes(own))) peers.set(other.name, other);
    return (this.knownPeers = peers);
  }

  /** Every resource that its cases can have. */
  get allResources(): Resource[] {
    return [...new Set([...this.peers.values()].flatMap(({ resources }) => resources))];
  }

  /** Whether a call in its cases can make or consume a resource. Otherwise each is live from the first call to the last. */
  get tracksResources(): boolean {
    return (this.isTracking ??= [...this.peers.values()].some(
      ({ returns, taking }) => returns.resource || taking.some(({ consumes }) => consumes),
    ));
  }

  get words(): Words {
    return Object.assign({}, ...[this.spec, ...this.allResources].map(({ words }) => words)) as Words;
  }

  /** How a case starts with a resource of a type. A case file may have one that none of its calls takes. */
  givenNamed(type: string): Given | undefined {
    this.givens ??= new Map(
      [this, ...this.library.values()].flatMap(({ resources }) =>
        resources.map(({ name, given }) => [name, given]),
      ),
    );
    return this.givens.get(type);
  }

  /** The contract of a call in one of its cases. Undefined for a function that its cases cannot call. */
  of(other: string | undefined): Contract | undefined {
    return other === undefined ? this : this.peers.get(other);
  }

  /** The same for a defined case. */
  callee({ functions }: Case, call: number): Contract {
    return functions === undefined ? this : (this.of(functions[call]) ?? this);
  }

  /** Each function of a case, with the case and the outcome as they would be with only its calls. */
  partsOf(subject: Case, outcome: Outcome): [Contract, Case, Outcome][] {
    const { functions } = subject;
    if (!functions) return [[this, subject, outcome]];
    return [...new Set(functions)].map((name) => {
      const isOwn = (call: number): boolean => functions[call] === name;
      const [returns, stored] = [outcome.returns, outcome.stored].map((values) =>
        values.filter((_, call) => isOwn(call)),
      );
      return [
        this.of(name) ?? this,
        withCalls({ ...subject, function: name }, isOwn),
        { ...outcome, returns, stored },
      ];
    });
  }

  /** Among variadic arguments that are not all outputs, one that is written starts out as filler. */
  isWritten(subject: Case, position: number, call = 0): boolean {
    const param = this.params.at(position);
    if (param) return param.written || param.writes !== undefined;
    const bytes = subject.buffers[bufferIndex(subject, subject.calls[call][position])]?.bytes;
    return this.variadic?.areOutputs || (bytes?.length > 0 && bytes.every((byte) => byte === UNTOUCHED));
  }

  /** Whether one side's result is longer than the case has room for. */
  isCutShort({ calls: [args] }: Case, { returns: [length] }: Outcome): boolean {
    return this.sizeAt >= 0 && Number(length) >= Number(args[this.sizeAt]);
  }

  openRegions(subject: Case, expected: Outcome): OpenRegion[] {
    const blanks = gather(subject.calls, (args, call) => {
      const result = expected.returns[call];
      return gather(this.callee(subject, call).blanking, ({ position, blank = [] }) => {
        const pointer = args[position];
        const buffer = bufferIndex(subject, pointer);
        if (!isPointer(pointer) || buffer < 0) return [];
        const stretches =
          typeof blank === 'function'
            ? blank((at) => Number(args[at]), isPointer(result) ? 1 : Number(result), expected.errno)
            : blank;
        return stretches.map(([start, end]): OpenRegion => ({
          buffer,
          start: pointer.offset + start,
          end: pointer.offset + end,
        }));
      });
    });
    const others = gather(this.partsOf(subject, expected), ([{ withAllHooks }, part, outcome]) =>
      gather(withAllHooks, (param) => param.open?.(part, outcome)),
    );
    return [...others, ...blanks];
  }

  /** Why the frame's case, which is defined, cannot be judged here. */
  whyDeclined(frame: Frame, offers: (name: string) => boolean): string | undefined {
    let reason: string | undefined;
    for (let i = 0; i < this.declining.length; i++) reason ??= this.declining[i].declines?.(frame, offers);
    return reason;
  }

  views(subject: Case): View[] {
    return gather(this.partsOf(subject, NOTHING), ([{ withAllHooks }, part]) =>
      gather(withAllHooks, (param) => param.views?.(part)),
    );
  }

  /** The arguments by name, as the declaration's functions take them. Valid until the next call of this method. */
  named(args: Operand[]): Args<Params> {
    this.current = args;
    return this.view;
  }
}

export function numberOf(operand: Operand): number {
  return operand.kind === Kind.Long ? Number(operand.long) : operand.value;
}

export function setNumber(operand: Operand, kind: Kind, value: number | bigint): void {
  if (kind === Kind.Long) operand.setLong(BigInt(value));
  else operand.set(kind, Number(value));
}
