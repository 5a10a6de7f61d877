import { type DamageLog, findMedian } from '@echosift/bytes';
import { checkSweepSize, InputError } from '@echosift/core';
import type { Container } from '@echosift/hdf5/read';
import { readValues } from './coding.ts';
import {
  isAtZenith,
  listRaysWithAngles,
  type RangeAxis,
  type Rays,
  readMetres,
  readRangeAxis,
  readRays,
} from './coordinates.ts';
import { listGateVariables, type NamedVariable } from './fields.ts';
import type { Spans } from './spans.ts';

interface SweepPlace {
  /** The numbers of the sweep's rays in the file. */
  readonly chosen: readonly number[];
  readonly axis: RangeAxis;
  readonly spans: Spans;
  readonly stated: { readonly mode?: string; readonly fixedAngleDeg?: number };
  /** The fields that the sweep has. */
  readonly held: readonly NamedVariable[];
}

/** Where each sweep of a CfRadial 1 file lies among the rays of the whole volume. */
export class VolumeLayout {
  readonly rays: Rays;
  readonly firstRays: Float64Array;
  /** The file gives each ray of a vertical scan as a sweep, as Py-ART and ARM do. They are read as one sweep. */
  readonly joinsRays: boolean;
  readonly variables: readonly NamedVariable[];
  readonly #container: Container;
  readonly #log: DamageLog;
  readonly #lists = new Map<string, Float64Array | undefined>();
  readonly #isRagged: boolean;

  constructor(container: Container, log: DamageLog) {
    const { name: file, root } = container;
    this.#container = container;
    this.#log = log;
    this.rays = readRays(file, root, root);
    const isAlongPoints = (name: string): boolean =>
      log.attempt('a variable', () => root.variable(name)?.dimensions().join()) === 'n_points';
    const raggedName = this.#list('ray_start_index') && root.names().find(isAlongPoints);
    const raggedShape = raggedName ? root.variable(raggedName)?.shape : undefined;
    this.#isRagged = raggedShape !== undefined;
    const shape = raggedShape ?? [this.rays.azimuthDeg.length, root.variable('range')?.shape.at(-1) ?? 0];
    this.variables = listGateVariables(root, shape, log);
    const statedFirstRays = this.#list('sweep_start_ray_index') ?? Float64Array.of(0);
    this.joinsRays = this.#isVerticalByRay(statedFirstRays);
    this.firstRays = this.joinsRays ? Float64Array.of(0) : statedFirstRays;
  }

  locateSweep(index: number): SweepPlace {
    const { name: file, root } = this.#container;
    const chosen = this.#listRays(index);
    const axis = this.#readAxis(index, chosen);
    const spans = this.#locateGates(chosen, axis.gateCount);
    checkSweepSize(file, `sweep ${index}`, chosen.length, spans.gateCount);
    const modes = root.variable('sweep_mode');
    const stated = {
      mode: modes?.holds === 'text' ? modes.texts()[index] : undefined,
      fixedAngleDeg: this.#list('fixed_angle')?.[index],
    };
    const held = this.variables.filter(
      ([, { attributes }]) => attributes.numbers('sweeps')?.includes(index) ?? true,
    );
    return { chosen, axis: { ...axis, gateCount: spans.gateCount }, spans, stated, held };
  }

  /** Some writers put the rays that were taken between sweeps outside every sweep. */
  countRaysOutsideSweeps(): { readonly count: number; readonly areInTransition: boolean } {
    const isOutside = new Uint8Array(this.rays.azimuthDeg.length).fill(1);
    this.firstRays.forEach((first, index) => {
      isOutside.fill(0, first, this.#endOfSweep(index));
    });
    const count = isOutside.reduce((sum, flag) => sum + flag, 0);
    const inTransition = count > 0 ? this.#list('antenna_transition') : undefined;
    return { count, areInTransition: isOutside.every((flag, ray) => !flag || inTransition?.[ray] === 1) };
  }

  #isVerticalByRay(firstRays: Float64Array): boolean {
    const { elevationDeg } = this.rays;
    const hasOneRangeAxis = !this.#isRagged && this.#container.root.variable('range')?.shape.length === 1;
    return (
      hasOneRangeAxis &&
      firstRays.length > 1 &&
      firstRays.length === elevationDeg.length &&
      firstRays.every((first, index) => first === index && isAtZenith(elevationDeg[index])) &&
      !this.variables.some(([, { attributes }]) => attributes.has('sweeps'))
    );
  }

  #endOfSweep(index: number): number {
    if (this.joinsRays) return this.rays.azimuthDeg.length;
    const nextStart = this.firstRays[index + 1] ?? this.rays.azimuthDeg.length;
    return (this.#list('sweep_end_ray_index')?.[index] ?? nextStart - 1) + 1;
  }

  #list(name: string, read = readValues): Float64Array | undefined {
    if (!this.#lists.has(name))
      this.#lists.set(name, read(this.#container.name, this.#container.root.variable(name)));
    return this.#lists.get(name);
  }

  #error(reason: string, place: string): InputError {
    return new InputError(this.#container.name, reason, place);
  }

  #listRays(index: number): number[] {
    const rayCount = this.rays.azimuthDeg.length;
    const first = this.firstRays[index];
    const end = this.#endOfSweep(index);
    if (
      !(Number.isInteger(first) && Number.isInteger(end) && first >= 0 && first < Math.min(end, rayCount))
    ) {
      throw this.#error(`is said to run from ray ${first} to ${end - 1}, of ${rayCount}`, `sweep ${index}`);
    }
    if (end > rayCount)
      this.#log.reportLoss(
        `sweep ${index} is said to end at ray ${end - 1}, but the file has ${rayCount} rays`,
      );
    checkSweepSize(this.#container.name, `sweep ${index}`, Math.min(end, rayCount) - first, 0);
    return listRaysWithAngles(this.rays, first, Math.min(end, rayCount), this.#log.reportLoss);
  }

  #readAxis(index: number, chosen: readonly number[]): RangeAxis {
    const { name: file, root } = this.#container;
    const range = root.variable('range');
    const allM = this.#list('range', readMetres);
    if (!range || !allM) throw this.#error('has no variable "range"', '/');
    const rowLength = range.shape.at(-1) ?? 1;
    const axis = readRangeAxis(
      file,
      range,
      range.shape.length === 2 ? allM.subarray(index * rowLength, (index + 1) * rowLength) : allM,
    );
    // The values by ray are used only when they vary within the file. Otherwise `range` holds the same
    // information, and is more often right.
    const own = (name: string): number | undefined => {
      const lengthsM = this.#list(name, readMetres);
      if (
        !lengthsM?.every((lengthM) => lengthM > -9000) ||
        lengthsM.every((lengthM) => lengthM === lengthsM[0])
      )
        return undefined;
      const usualM = findMedian(chosen.map((ray) => lengthsM[ray])) ?? 0;
      if (chosen.every((ray) => Math.abs(lengthsM[ray] - usualM) <= 0.01)) return usualM;
      throw this.#error(`has rays that differ in ${name}`, `sweep ${index}`);
    };
    return {
      ...axis,
      firstGateM: own('ray_start_range') ?? axis.firstGateM,
      gateSpacingM: own('ray_gate_spacing') ?? axis.gateSpacingM,
    };
  }

  #locateGates(chosen: readonly number[], gateCount: number): Spans {
    if (!this.#isRagged) {
      const rowLength = this.#container.root.variable('range')?.shape.at(-1) ?? 0;
      return {
        gateCount,
        starts: chosen.map((ray) => ray * rowLength),
        lengths: chosen.map(() => gateCount),
      };
    }
    const [starts, lengths] = ['ray_start_index', 'ray_n_gates'].map((name) => {
      const counts = chosen.map((ray) => this.#list(name)?.[ray] ?? Number.NaN);
      if (counts.every((count) => Number.isInteger(count) && count >= 0)) return counts;
      throw this.#error('does not give a count for each ray', `/${name}`);
    });
    return { gateCount: lengths.reduce((max, length) => Math.max(max, length), 0), starts, lengths };
  }
}
