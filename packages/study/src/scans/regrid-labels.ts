import {
  emptyValues,
  type Field,
  type Geometry,
  gateRangeM,
  nearestRay,
  scanAnglesDeg,
} from '@echosift/core';

/** Gives each gate of `to` the label of the nearest gate of `from`. Gates beyond the end of a ray have none. */
export function regridLabels(labels: Field, from: Geometry, to: Geometry): Field {
  if (from === to) return labels;
  const values = emptyValues(to.rayCount * to.gateCount);
  const source = labels.values;
  const sourceGates = Array.from({ length: to.gateCount }, (_, gate) =>
    Math.round((gateRangeM(to, gate) - from.firstGateM) / from.gateSpacingM),
  );
  scanAnglesDeg(to).forEach((angleDeg, ray) => {
    const rayStart = nearestRay(from, angleDeg) * from.gateCount;
    sourceGates.forEach((sourceGate, gate) => {
      if (sourceGate >= 0 && sourceGate < from.gateCount)
        values[ray * to.gateCount + gate] = source[rayStart + sourceGate];
    });
  });
  return { values, unit: labels.unit, classes: labels.classes };
}
