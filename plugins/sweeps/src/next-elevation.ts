import { beamHeightM, defineStep, type Geometry, gateRangeM, port, type StepPlugin } from '@echosift/core';
import { type RayRows, rowField } from '@echosift/gates';

const HEIGHT = { unit: 'm', description: "Height of the other sweep's beam above this one" };

export const above = defineNextElevation('above', 'up');
export const below = defineNextElevation('below', 'down');

function defineNextElevation(neighbour: 'above' | 'below', direction: string): StepPlugin {
  return defineStep({
    name: `sweep/${neighbour}`,
    description: `A field of the next elevation ${direction}, on this sweep's gates.`,
    example: `z-${neighbour}: { use: sweep/${neighbour}, in: { field: read.DBZH } }`,
    inputs: { field: port.from(neighbour, port.field()) },
    outputs: {
      field: port.like('field'),
      height: port.optional(port.field(HEIGHT.unit, HEIGHT.description)),
    },
    run({ field }, _options, { geometry, sources }) {
      const otherDeg = sources?.field?.geometry.fixedAngleDeg;
      if (otherDeg === undefined) return { field, height: undefined };
      return { field, height: rowField(HEIGHT, computeHeightDifference(geometry, otherDeg)) };
    },
  });
}

/** Between the beams' centres at equal slant range, by the sweeps' fixed angles. All rays share one row. */
function computeHeightDifference(geometry: Geometry, otherDeg: number): RayRows {
  const { rayCount, gateCount, fixedAngleDeg } = geometry;
  const alongRayM = Float32Array.from({ length: gateCount }, (_, gate) => {
    const rangeM = gateRangeM(geometry, gate);
    return beamHeightM(rangeM, otherDeg) - beamHeightM(rangeM, fixedAngleDeg);
  });
  const starts = new Int32Array(rayCount);
  return { values: alongRayM, starts, lengths: starts.map(() => gateCount), gateCount };
}
