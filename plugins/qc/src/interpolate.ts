import {
  defineStep,
  type Field,
  foldingPeriod,
  type Geometry,
  gateRangeM,
  port,
  quantity,
  wrapDeg,
} from '@echosift/core';
import { NO_RAY } from '@echosift/gates';
import * as z from 'zod';
import { adjacentRays, raysIn } from './adjacent-rays.ts';
import { setGates } from './flag.ts';

const NO_GATE = -1;

/** The index of the next gate in one direction, or `NO_GATE`. */
type Move = (index: number) => number;

/** A line through a hole: along the ray, or across the rays. */
interface Axis {
  readonly back: Move;
  readonly forward: Move;
  readonly maxGates: number;
  stepM(index: number): number;
}

export const interpolate = defineStep({
  name: 'qc/interpolate',
  description:
    'Fills small holes in a field by linear interpolation. With "where", only the gates that it removes are filled.',
  example: `
filled:
  use: qc/interpolate
  in: { field: clean, where: classify.class }
  with: { length: 1 km }`,
  options: z.strictObject({
    length: quantity.length().prefault('2 km').describe('The longest hole that is bridged along the ray.'),
    width: quantity
      .angle()
      .refine((deg) => deg >= 0, 'must not be negative')
      .prefault('3 deg')
      .describe('The widest hole that is bridged across rays. With 0, none is.'),
  }),
  inputs: { field: port.field(), where: port.optional(port.classes()) },
  outputs: { field: port.like('field') },
  run({ field, where }, { length, width }, { geometry, nyquistMps }) {
    if (field.classes)
      throw new Error('classes cannot be interpolated; qc/despeckle and qc/fill-gaps mend them');
    const { values, noEcho, unit, periodDeg, description = 'Field' } = field;
    const isChosen = where && setGates(where);
    const valueAt = createHoleFiller(
      field,
      foldingPeriod(field, nyquistMps),
      buildAxes(geometry, length, width),
    );
    const filled = values.slice();
    for (let gate = 0; gate < values.length; gate++) {
      if (isChosen?.[gate] !== 0 && Number.isNaN(values[gate]) && !noEcho?.[gate])
        filled[gate] = valueAt(gate);
    }
    return { field: { values: filled, noEcho, unit, periodDeg, description: `${description}, filled` } };
  },
});

function buildAxes(geometry: Geometry, lengthM: number, widthDeg: number): Axis[] {
  const { gateCount, gateSpacingM } = geometry;
  const rays = adjacentRays(geometry);
  const toRay =
    (next: Int32Array): Move =>
    (index) => {
      const ray = (index / gateCount) | 0;
      return next[ray] === NO_RAY ? NO_GATE : index + (next[ray] - ray) * gateCount;
    };
  const stepRad = (rays.spacingDeg * Math.PI) / 180;
  const along: Axis = {
    back: (index) => (index % gateCount > 0 ? index - 1 : NO_GATE),
    forward: (index) => ((index + 1) % gateCount > 0 ? index + 1 : NO_GATE),
    maxGates: Math.max(1, Math.round(lengthM / gateSpacingM)),
    stepM: () => gateSpacingM,
  };
  const across: Axis = {
    back: toRay(rays.before),
    forward: toRay(rays.after),
    maxGates: raysIn(widthDeg, rays),
    stepM: (index) => Math.max(gateSpacingM, gateRangeM(geometry, index % gateCount)) * stepRad,
  };
  return widthDeg > 0 && across.maxGates > 0 ? [along, across] : [along];
}

/** The mean of the straight lines that bridge a gate, weighted by one over their lengths. It is NaN when none does. */
function createHoleFiller(
  { values, noEcho }: Field,
  period: number | undefined,
  axes: readonly Axis[],
): (index: number) => number {
  const difference = (to: number, from: number): number =>
    period === undefined ? to - from : wrapDeg(to - from, period);
  const startsAtZero = period !== undefined && !values.some((value) => value < 0);
  let edgeValue = Number.NaN;
  /** Counts the steps to the first value, and stores that in `edgeValue`. It returns 0 if no echo or the limit comes first. */
  const countStepsToEdge = (from: number, move: Move, maxSteps: number): number => {
    for (let steps = 1, index = move(from); steps <= maxSteps; steps++, index = move(index)) {
      if (index === NO_GATE || noEcho?.[index]) return 0;
      edgeValue = values[index];
      if (!Number.isNaN(edgeValue)) return steps;
    }
    return 0;
  };
  return (index) => {
    let mean = Number.NaN;
    let weightSum = 0;
    for (const { back, forward, maxGates, stepM } of axes) {
      const behind = countStepsToEdge(index, back, maxGates);
      const start = edgeValue;
      const ahead = behind && countStepsToEdge(index, forward, maxGates + 1 - behind);
      if (ahead === 0) continue;
      const value = start + (difference(edgeValue, start) * behind) / (behind + ahead);
      const weight = 1 / ((behind + ahead) * stepM(index));
      mean = weightSum === 0 ? value : mean + (difference(value, mean) * weight) / (weightSum + weight);
      weightSum += weight;
    }
    if (period === undefined) return mean;
    return startsAtZero ? mean - period * Math.floor(mean / period) : wrapDeg(mean, period);
  };
}
