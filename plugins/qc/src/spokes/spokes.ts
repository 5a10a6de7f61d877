import { defineStep, type Field, type Geometry, gateRangeM, port, quantity } from '@echosift/core';
import * as z from 'zod';
import { adjacentRays, raysIn } from '../adjacent-rays.ts';
import { flagField } from '../flag.ts';
import { type PowerSweep, spokeLevelsDb } from './find-spokes.ts';
import { flagGates } from './flag-gates.ts';

export const spokes = defineStep({
  name: 'qc/spokes',
  description: 'Flags spokes from transmitters and the sun: narrow, and of one power at every range.',
  example: 'spokes: { use: qc/spokes, in: { z: read.DBZH, rhohv: read.RHOHV }, with: { width: 4 deg } }',
  options: z.strictObject({
    width: quantity
      .angle()
      .refine((deg) => deg > 0, 'must be more than zero')
      .prefault('6 deg')
      .describe('The widest spoke.'),
  }),
  inputs: { z: port.field('dBZ'), rhohv: port.optional(port.field('1')) },
  outputs: { flag: port.classes() },
  run({ z: reflectivity, rhohv }, { width }, { geometry }) {
    const sweep = buildPowerSweep(reflectivity, geometry, width);
    const flags = flagGates(sweep, spokeLevelsDb(sweep), rhohv?.values);
    return { flag: flagField(flags, 'interference', 'Spokes', reflectivity) };
  },
});

function buildPowerSweep(reflectivity: Field, geometry: Geometry, widthDeg: number): PowerSweep {
  const { gateCount, gateSpacingM } = geometry;
  const rays = adjacentRays(geometry);
  const widestRays = raysIn(widthDeg, rays);
  const rangeDb = Float32Array.from(
    { length: gateCount },
    (_, gate) => 20 * Math.log10(Math.max(gateRangeM(geometry, gate), gateSpacingM / 2) / 1000),
  );
  const usedGates = widestRays > 0 ? countMeasuredGates(reflectivity, gateCount) : 0;
  return { zDbz: reflectivity.values, rangeDb, rays, usedGates, widestRays };
}

/** A volume with one range axis pads its shorter sweeps. */
function countMeasuredGates({ values, noEcho }: Field, gateCount: number): number {
  for (let gate = gateCount - 1; gate >= 0; gate--) {
    for (let index = gate; index < values.length; index += gateCount)
      if (!Number.isNaN(values[index]) || noEcho?.[index]) return gate + 1;
  }
  return 0;
}
