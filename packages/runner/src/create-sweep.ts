import {
  checkSweepSize,
  compassDeg,
  type Field,
  InputError,
  nameFields,
  type Sweep,
  type SweepMode,
} from '@echosift/core';

/** A sweep as plain arrays. */
export interface SweepArrays {
  /** One for each ray, or one for them all. */
  readonly azimuthDeg: ArrayLike<number> | number;
  readonly elevationDeg: ArrayLike<number> | number;
  /** Milliseconds since 1970, UTC. */
  readonly timeMs?: ArrayLike<number> | number;
  readonly gateSpacingM: number;
  /** Range of the first gate's centre. Half a spacing when absent. */
  readonly firstGateM?: number;
  /** By default a PPI, or an RHI when only the elevation changes. */
  readonly mode?: SweepMode;
  readonly nyquistMps?: number;
  /** Ray by ray, with NaN where there is no value. Known names, such as `DBZH`, get their units. */
  readonly fields: Readonly<Record<string, ArrayLike<number> | Field>>;
}

const PLACE = 'arrays in memory';

export function createSweep(arrays: SweepArrays): Sweep {
  const { gateSpacingM, firstGateM = gateSpacingM / 2, nyquistMps } = arrays;
  const moving = [arrays.azimuthDeg, arrays.elevationDeg].find((angles) => typeof angles !== 'number');
  const rayCount = moving?.length ?? 1;
  const found = Object.entries(arrays.fields).map(([name, given]) => ({
    name,
    field: 'unit' in given ? given : { unit: '', values: Float32Array.from(given) },
  }));
  const gateCount = Math.floor((found[0]?.field.values.length ?? 0) / Math.max(1, rayCount));
  checkSweepSize(PLACE, 'fields', rayCount, gateCount);
  for (const { name, field } of found) {
    const { length } = field.values;
    if (length !== rayCount * gateCount) {
      throw new InputError(
        PLACE,
        `has ${length} values; wanted ${rayCount} rays of ${gateCount} gates`,
        name,
      );
    }
  }
  const perRay = (given: ArrayLike<number> | number): number[] =>
    typeof given === 'number' ? new Array(rayCount).fill(given) : Array.from(given);
  const azimuthDeg = Float32Array.from(perRay(arrays.azimuthDeg), compassDeg);
  const elevationDeg = Float32Array.from(perRay(arrays.elevationDeg));
  const isFixed = (anglesDeg: Float32Array): boolean => anglesDeg.every((deg) => deg === anglesDeg[0]);
  const mode = arrays.mode ?? (isFixed(azimuthDeg) && !isFixed(elevationDeg) ? 'rhi' : 'ppi');
  const fixedAngleDeg = (mode === 'rhi' ? azimuthDeg : elevationDeg).toSorted()[rayCount >> 1];
  const timeMs = Float64Array.from(perRay(arrays.timeMs ?? 0));
  return {
    geometry: {
      mode,
      fixedAngleDeg,
      rayCount,
      gateCount,
      firstGateM,
      gateSpacingM,
      azimuthDeg,
      elevationDeg,
      timeMs,
    },
    nyquistMps,
    fields: nameFields(found),
  };
}
