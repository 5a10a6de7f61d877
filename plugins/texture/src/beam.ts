import { beamHeightM, defineStep, type Field, type Geometry, gateRangeM, port } from '@echosift/core';
import { type RayRows, rowField } from '@echosift/gates';

/** Rays closer than this in elevation have the same heights, to within 0.1 % of the range. */
const ELEVATION_STEP_DEG = 0.1;

type GateValue = (rangeM: number, elevationDeg: number) => number;

const OUTPUTS = {
  height: port.optional(port.field('km', 'Height of the beam above the radar')),
  range: port.optional(port.field('km', 'Range')),
  elevation: port.optional(port.field('deg', 'Elevation of the ray')),
  azimuth: port.optional(port.field('deg', 'Azimuth of the ray')),
};

export const beam = defineStep({
  name: 'geometry/beam',
  description: 'Where each gate lies, as fields for rules and thresholds.',
  example: `
beam: { use: geometry/beam, in: { scan: read } }
high: { use: qc/threshold, in: { field: beam.height }, with: { above: 18 km } }`,
  inputs: { scan: port.scan() },
  outputs: OUTPUTS,
  run(_inputs, _options, { geometry, wanted }) {
    const field = (name: keyof typeof OUTPUTS, valueAt: GateValue): Field | undefined => {
      const { unit = '', description } = OUTPUTS[name];
      return wanted.has(name) ? rowField({ unit, description }, computeRows(geometry, valueAt)) : undefined;
    };
    return {
      height: field('height', (rangeM, elevationDeg) => beamHeightM(rangeM, elevationDeg) / 1000),
      range: field('range', (rangeM) => rangeM / 1000),
      elevation: field('elevation', (_rangeM, elevationDeg) => elevationDeg),
      azimuth: wanted.has('azimuth') ? azimuthField(geometry) : undefined,
    };
  },
});

/** It has a period, so that means and textures of it are right across north. */
function azimuthField({ rayCount, gateCount, azimuthDeg }: Geometry): Field {
  const values = new Float32Array(rayCount * gateCount);
  for (let ray = 0; ray < rayCount; ray++)
    values.fill(azimuthDeg[ray], ray * gateCount, (ray + 1) * gateCount);
  return { values, unit: 'deg', description: 'Azimuth of the ray', periodDeg: 360 };
}

/** The rays of one elevation share a row. */
function computeRows(geometry: Geometry, valueAt: GateValue): RayRows {
  const { rayCount, gateCount } = geometry;
  const raySteps = Array.from(geometry.elevationDeg, (rayDeg) => Math.round(rayDeg / ELEVATION_STEP_DEG));
  const rowOfSteps = new Map([...new Set(raySteps)].map((steps, row) => [steps, row]));
  const values = new Float32Array(rowOfSteps.size * gateCount);
  for (const [steps, row] of rowOfSteps) {
    for (let gate = 0; gate < gateCount; gate++)
      values[row * gateCount + gate] = valueAt(gateRangeM(geometry, gate), steps * ELEVATION_STEP_DEG);
  }
  const starts = Int32Array.from(raySteps, (steps) => (rowOfSteps.get(steps) ?? 0) * gateCount);
  return { values, starts, lengths: new Int32Array(rayCount).fill(gateCount), gateCount };
}
