import type { Branch, Lanes, Script } from './lanes.ts';
import { Loop } from './loop.ts';

/** The time to optimise a function grows faster than its length, so a long formula is cut into several. */
const MAX_VARIABLES = 500;

/** Work on a block of gates. Planes, which hold a number for each gate, are given by their index. */
export type Stage =
  | { readonly loop: number }
  | { readonly script: Script; readonly args: readonly number[]; readonly out: number }
  | { readonly ifAnySet: number; readonly stages: readonly Stage[] };

/** Where a value is stored: as a constant, in a plane, or in a variable of the loop that makes it. */
type Place =
  | { readonly bits: number }
  | { readonly plane: number }
  | { readonly loop: Loop; readonly variable: number; plane?: number };

type Operation = Extract<Lanes, { kind: 'instruction' }>;

const isOperation = (value: Lanes): value is Operation =>
  typeof value !== 'number' && value.kind === 'instruction';

const converter = new DataView(new ArrayBuffer(4));

function bitsOf(value: number): number {
  converter.setFloat32(0, value);
  return converter.getInt32(0);
}

/** Lays formulas out as stages. A value stays in a variable unless a later stage needs it. */
export class Plan {
  readonly loops: Loop[] = [];
  stages: Stage[] = [];
  /** The inputs come first. */
  planeCount: number;
  private readonly planeBytes: number;
  private places = new Map<Lanes | Branch, readonly Place[]>();
  private open: Loop | undefined;

  constructor(inputCount: number, planeBytes: number) {
    this.planeCount = inputCount;
    this.planeBytes = planeBytes;
  }

  /** Adds whatever work is still needed to have `value` in a plane. */
  planeOf(value: Lanes): number {
    return this.stored(this.place(value));
  }

  private place(value: Lanes): Place {
    if (typeof value === 'number') return { bits: bitsOf(value) };
    switch (value.kind) {
      case 'bits':
        return value;
      case 'input':
        return { plane: value.index };
      case 'instruction':
        return this.once(value, () => [this.instruction(value)])[0];
      case 'script':
        return this.once(value, () => [this.script(value.script, value.args)])[0];
      case 'branch':
        return this.once(value.branch, () => this.branch(value.branch))[value.index];
    }
  }

  private once(work: Lanes | Branch, plan: () => readonly Place[]): readonly Place[] {
    const places = this.places.get(work) ?? plan();
    this.places.set(work, places);
    return places;
  }

  /** A long sum nests in its first argument, too deeply for recursion, so that chain is walked instead. */
  private instruction(last: Operation): Place {
    const chain: Operation[] = [];
    for (let link = last.args[0]; isOperation(link) && !this.places.has(link); link = link.args[0])
      chain.push(link);
    for (const link of chain.reverse()) this.place(link);
    const places = last.args.map((arg) => this.place(arg));
    const loop = this.loop();
    const variables = places.map((place) => this.variableIn(loop, place));
    return { loop, variable: loop.apply(last.name, variables) };
  }

  private script(script: Script, values: readonly Lanes[]): Place {
    const args = values.map((value) => this.planeOf(value));
    const out = this.planeCount++;
    this.add({ script, args, out });
    return { plane: out };
  }

  private branch({ mask, values }: Branch): Place[] {
    const ifAnySet = this.planeOf(mask);
    const { stages: outer, places } = this;
    const stages: Stage[] = [];
    this.add({ ifAnySet, stages });
    // The branch may be skipped, so nothing that it computes on the way can be reused afterwards.
    [this.stages, this.places] = [stages, new Map(places)];
    const results = values.map((value) => ({ plane: this.planeOf(value) }));
    [this.stages, this.places, this.open] = [outer, places, undefined];
    return results;
  }

  private add(stage: Stage): void {
    this.stages.push(stage);
    this.open = undefined;
  }

  private loop(): Loop {
    if (this.open && this.open.variableCount < MAX_VARIABLES) return this.open;
    this.add({ loop: this.loops.length });
    this.open = new Loop();
    this.loops.push(this.open);
    return this.open;
  }

  private variableIn(loop: Loop, place: Place): number {
    if ('loop' in place && place.loop === loop) return place.variable;
    return 'bits' in place ? loop.constant(place.bits) : loop.load(this.stored(place) * this.planeBytes);
  }

  private stored(place: Place): number {
    if ('bits' in place) {
      const loop = this.loop();
      return this.stored({ loop, variable: loop.constant(place.bits) });
    }
    if (!('loop' in place)) return place.plane;
    if (place.plane === undefined) {
      place.plane = this.planeCount++;
      place.loop.store(place.plane * this.planeBytes, place.variable);
    }
    return place.plane;
  }
}
