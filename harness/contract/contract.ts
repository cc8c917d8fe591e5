import { UsageError } from '../base/errors.js';
import { suggestion } from '../base/text.js';
import { Kind, type Operand } from '../case/frame.js';
import { MAX_ARGS } from '../case/limits.js';
import { type ParamTraits, Role } from './params.js';
import type { Returns } from './returns.js';
import type { Args, Params, Rules, Spec } from './spec.js';

type Measure = (args: Args<Params>) => number;

/** A parameter with its references resolved to positions; -1 is none. */
export interface Parameter extends ParamTraits {
  readonly name: string;
  readonly position: number;
  readonly boundAt: number;
  readonly untilAt: number;
  readonly reads: Measure | undefined;
  readonly writes: Measure | undefined;
}

/** A declaration, arranged for the hot loop. */
export class Contract {
  readonly params: readonly Parameter[];
  readonly kinds: readonly Kind[];
  /** The parameters that point at buffers, and those of them whose contents matter. */
  readonly pointers: readonly Parameter[];
  readonly inputs: readonly Parameter[];
  /** The positions of the `int` parameters that stand for a unit of text. */
  readonly characters: readonly number[];
  readonly returns: Returns;
  readonly rules: Rules;
  readonly unit: number;
  readonly overlap: boolean;
  readonly requires: readonly (readonly [string, (args: Args<Params>) => boolean])[];
  readonly allocates: Measure | undefined;
  /** The positions that `rules.stores` names. */
  readonly storesAt: number;
  readonly capacityAt: number;
  private current: Operand[] = [];
  private readonly view: Args<Params>;

  constructor(
    readonly name: string,
    readonly family: string,
    spec: Spec,
  ) {
    const names = Object.keys(spec.params);
    const positionOf = (reference: string | undefined, kinds: readonly Kind[]): number => {
      if (reference === undefined) return -1;
      const fitting = names.filter((other) => kinds.includes(spec.params[other].traits.kind));
      if (fitting.includes(reference)) return names.indexOf(reference);
      const wanted = kinds.includes(Kind.Pointer) ? 'buffer' : 'integer';
      throw new UsageError(
        `${name} has no ${wanted} parameter "${reference}".${suggestion(reference, fitting)}`,
      );
    };
    if (names.length > MAX_ARGS) throw new UsageError(`${name} has more than ${MAX_ARGS} parameters.`);
    for (const key of Object.keys({ ...spec.reads, ...spec.writes })) positionOf(key, [Kind.Pointer]);

    this.params = names.map((key, position) => {
      const { traits } = spec.params[key];
      const { kind, role, bound, until, nullable, relation, huge, min, max, simplest } = traits;
      const boundAt = positionOf(bound, [Kind.Size, Kind.Int, Kind.Long]);
      const untilAt = positionOf(until, [Kind.Int]);
      const [reads, writes] = [spec.reads?.[key], spec.writes?.[key]];
      return {
        kind,
        role,
        bound,
        until,
        nullable,
        relation,
        huge,
        min,
        max,
        simplest,
        name: key,
        position,
        boundAt,
        untilAt,
        reads,
        writes,
      };
    });
    this.kinds = this.params.map(({ kind }) => kind);
    this.pointers = this.params.filter(({ kind, role }) => kind === Kind.Pointer && role !== Role.Other);
    this.inputs = this.pointers.filter(({ role }) => role !== Role.Output);
    this.characters = this.params
      .filter(({ role }) => role === Role.Character)
      .map(({ position }) => position);
    this.returns = spec.returns;
    this.rules = spec.rules ?? {};
    this.unit = this.rules.unit ?? 1;
    this.overlap = spec.overlap ?? false;
    this.requires = Object.entries(spec.requires ?? {});
    this.allocates = spec.allocates;
    this.storesAt = positionOf(this.rules.stores?.slot, [Kind.Slot]);
    this.capacityAt = positionOf(this.rules.stores?.capacity, [Kind.Pointer]);
    // Getters on a prototype are inlined, where those on an object itself are looked up each time.
    const getters = {};
    for (const { name: key, position, kind } of this.params) {
      const get =
        kind === Kind.Pointer
          ? () => this.current[position]
          : kind === Kind.Long
            ? () => numberOf(this.current[position])
            : () => this.current[position].value;
      Object.defineProperty(getters, key, { get });
    }
    this.view = Object.create(getters) as Args<Params>;
  }

  /** The arguments by name, as the declaration's functions take them. Valid until the next call of this method. */
  named(args: Operand[]): Args<Params> {
    this.current = args;
    return this.view;
  }

  /** The arguments that were named last, which are those of the case in hand. */
  get lastNamed(): Args<Params> {
    return this.view;
  }
}

export function numberOf(operand: Operand): number {
  return operand.kind === Kind.Long ? Number(operand.long) : operand.value;
}

export function setNumber(operand: Operand, kind: Kind, value: number): void {
  if (kind === Kind.Long) operand.setLong(BigInt(value));
  else operand.set(kind, value);
}
