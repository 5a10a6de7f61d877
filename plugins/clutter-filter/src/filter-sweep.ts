import {
  type Dwell,
  type Field,
  type IqSeries,
  port,
  quantity,
  type StepContext,
  type Sweep,
} from '@echosift/core';
import * as z from 'zod';
import { changeDwells } from './change-dwells.ts';
import { createShapeFinder } from './clutter-width.ts';
import { type Design, designFilter, type FilterKind } from './design.ts';
import { filterDwell } from './filter-dwell.ts';
import type { Noise } from './refill.ts';

/** A dwell with fewer has no spectrum to cut a notch in. */
const MIN_PULSES = 8;
/** Rays that are cut by angle differ in their pulse counts, but only by a few. */
const MAX_DESIGNS = 16;

export const FILTER_PORTS = {
  inputs: {
    scan: port.scan(),
    where: port.optional(port.classes('Only gates of a removed class are filtered.')),
  },
  outputs: { scan: port.scan() },
};

export const FILTER_OPTIONS = z.strictObject({
  'clutter-width': quantity
    .in('m/s')
    .refine((widthMps) => widthMps > 0, 'must be more than zero')
    .prefault('0.3 m/s')
    .describe(
      "The narrowest spectrum width of clutter. With the clutter's power it sets the width of each gate's notch.",
    ),
  adaptive: z
    .boolean()
    .default(true)
    .describe("Widen the notch for the antenna's speed, and where a gate's spectrum shows wider clutter."),
  interpolate: z
    .boolean()
    .default(true)
    .describe('Refill the notch from a Gaussian fitted to the rest of the spectrum.'),
});

type Options = z.output<typeof FILTER_OPTIONS>;

/** The sweep with I/Q that is filtered as each dwell is read. A sweep of moments passes through. */
export function filterSweep(
  kind: FilterKind,
  { scan, where }: { scan: Sweep; where?: Field },
  options: Options,
  context: StepContext,
): Sweep {
  const { iq } = scan;
  if (!iq) {
    context.warn('a sweep has moments and no I/Q, so the clutter filter leaves it as it is');
    return scan;
  }
  const findDesign = createDesigner(kind, options, context);
  const chooseGates = createGateChooser(where, scan.geometry.gateCount);
  const noise = options.interpolate ? readNoise(iq) : undefined;
  return changeDwells(scan, iq, (received, ray, scratch) => {
    const dwell = { ...received, unfilteredH: received.unfilteredH ?? received.h };
    const gates = chooseGates(ray);
    const design = gates.length > 0 && !dwell.hasRandomPhase && findDesign(dwell);
    return design ? filterDwell(scratch, dwell, gates, design, noise) : dwell;
  });
}

/** Noise that is not stated is refilled as a part of the echo. */
function readNoise({ calibration: { noiseHDb, noiseVDb } }: IqSeries): Noise {
  const toPower = (levelDb = Number.NEGATIVE_INFINITY): number => 10 ** (levelDb / 10);
  return { h: toPower(noiseHDb), v: toPower(noiseVDb) };
}

function createGateChooser(where: Field | undefined, gateCount: number): (ray: number) => Int32Array {
  const gates = Int32Array.from({ length: gateCount }, (_, gate) => gate);
  if (!where) return () => gates;
  const { values, classes = [] } = where;
  const removed = classes.filter((each) => each.removed).map(({ code }) => code);
  return (ray) => {
    let count = 0;
    for (let gate = 0; gate < gateCount; gate++)
      if (removed.includes(values[ray * gateCount + gate])) gates[count++] = gate;
    return gates.subarray(0, count);
  };
}

function createDesigner(
  kind: FilterKind,
  options: Options,
  context: StepContext,
): (dwell: Dwell) => Design | undefined {
  const findShape = createShapeFinder(options['clutter-width'], options.adaptive, context);
  const designs = new Map<string, Design>();
  return (dwell) => {
    if (dwell.pulseCount < MIN_PULSES) {
      context.warn(
        `rays of fewer than ${MIN_PULSES} pulses of H are too short for the clutter filter, and stay as they are`,
      );
      return undefined;
    }
    const shape = findShape(dwell);
    const key = Object.values(shape).join();
    const design = designs.get(key) ?? designFilter(kind, shape);
    if (designs.size >= MAX_DESIGNS) designs.clear();
    designs.set(key, design);
    return design;
  };
}
