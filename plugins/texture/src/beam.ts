import { beamHeightM, defineStep, type Field, type Geometry, gateRangeM, port } from '@echosift/core';

/** Rays closer than this in elevation have the same heights, to within 0.1 % of the range. */
const ELEVATION_STEP_DEG = 0.1;

export const beam = defineStep({
  name: 'geometry/beam',
  description: 'Where each gate lies, as fields for rules and thresholds.',
  example: `
beam: { use: geometry/beam, in: { scan: read } }
high: { use: qc/threshold, in: { field: beam.height }, with: { above: 18 km } }`,
  inputs: { scan: port.scan() },
  outputs: {
    height: port.optional(port.field('km', 'Height of the beam above the radar')),
    range: port.optional(port.field('km', 'Range')),
    elevation: port.optional(port.field('deg', 'Elevation of the ray')),
    azimuth: port.optional(port.field('deg', 'Azimuth of the ray')),
  },
  run(_inputs, _options, { geometry, wanted }) {
    const field = (
      name: string,
      valueAt: (rangeM: number, elevationDeg: number) => number,
    ): Float32Array | undefined => (wanted.has(name) ? onEveryGate(geometry, valueAt) : undefined);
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

function onEveryGate(
  geometry: Geometry,
  valueAt: (rangeM: number, elevationDeg: number) => number,
): Float32Array {
  const { rayCount, gateCount } = geometry;
  const values = new Float32Array(rayCount * gateCount);
  const rows = new Map<number, Float32Array>();
  geometry.elevationDeg.forEach((measuredDeg, ray) => {
    const steps = Math.round(measuredDeg / ELEVATION_STEP_DEG);
    const row =
      rows.get(steps) ??
      new Float32Array(gateCount).map((_, gate) =>
        valueAt(gateRangeM(geometry, gate), steps * ELEVATION_STEP_DEG),
      );
    rows.set(steps, row);
    values.set(row, ray * gateCount);
  });
  return values;
}
