import { defineStep, type Geometry, port } from '@echosift/core';
import { NO_RAY } from '@echosift/gates';
import { adjacentRays } from '../adjacent-rays.ts';
import { copyVerdict, createVerdictFields, hasClass, type VerdictCodes } from './byte-codes.ts';
import { markEchoGates } from './echo-gates.ts';

/** The two halves of a split cut differ in sensitivity, so one's echo may reach this much further than the other's. */
const REACH_M = 750;

export const shareVerdict = defineStep({
  name: 'qc/share-verdict',
  description:
    "Gives the Doppler half of a split cut its twin's classes, when only the twin has rhoHV, or has any.",
  example: `
twin: { use: sweep/twin, in: { field: classify.class } }
shared:
  use: qc/share-verdict
  in: { scan: read, classes: classify.class, twin-classes: twin }`,
  inputs: {
    scan: port.scan(),
    classes: port.optional(port.classes()),
    probability: port.optional(port.field('1')),
    rhohv: port.optional(port.field('1')),
    'twin-classes': port.optional(port.classes()),
    'twin-probability': port.optional(port.field('1')),
    'twin-rhohv': port.optional(port.field('1')),
  },
  needsOneOf: ['classes', 'twin-classes'],
  outputs: { classes: port.classes(), probability: port.optional(port.field('1')) },
  run(inputs, _options, { geometry }) {
    const { scan, classes, probability, rhohv, 'twin-classes': twinClasses } = inputs;
    if (classes && (!twinClasses || rhohv || !inputs['twin-rhohv'])) return { classes, probability };
    const gateCount = geometry.rayCount * geometry.gateCount;
    const own = copyVerdict(classes, probability, gateCount);
    adoptVerdict(
      own,
      copyVerdict(twinClasses, inputs['twin-probability'], gateCount),
      markEchoGates(scan),
      geometry,
    );
    return createVerdictFields(own, twinClasses?.classes);
  },
});

/** Each gate with echo takes the verdict of the twin's nearest gate that has one. If none is in reach, it keeps its own. */
function adoptVerdict(own: VerdictCodes, twin: VerdictCodes, hasEcho: Uint8Array, geometry: Geometry): void {
  const { rayCount, gateCount } = geometry;
  const { before, after } = adjacentRays(geometry);
  const reachGates = Math.max(1, Math.round(REACH_M / geometry.gateSpacingM));
  for (let ray = 0; ray < rayCount; ray++) {
    const starts = [ray, before[ray], after[ray]]
      .filter((other) => other !== NO_RAY)
      .map((other) => other * gateCount);
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      if (!hasEcho[index]) continue;
      const source = findNearestClass(twin.classes, starts, gate, gateCount, reachGates);
      if (source < 0) continue;
      own.classes[index] = twin.classes[source];
      own.probabilities[index] = twin.probabilities[source];
    }
  }
}

function findNearestClass(
  codes: Uint8Array,
  rayStarts: readonly number[],
  gate: number,
  gateCount: number,
  reachGates: number,
): number {
  for (let offset = 0; offset <= reachGates; offset++) {
    for (let row = 0; row < rayStarts.length; row++) {
      const index = rayStarts[row] + gate;
      if (gate >= offset && hasClass(codes[index - offset])) return index - offset;
      if (gate + offset < gateCount && hasClass(codes[index + offset])) return index + offset;
    }
  }
  return -1;
}
