import {
  type Dwell,
  type Field,
  type IqSeries,
  port,
  quantity,
  type StepContext,
  type Sweep,
} from '@echosift/core';
import { withScratch } from '@echosift/kernels';
import * as z from 'zod';
import { type Design, designFilter, type FilterKind } from './design.ts';
import { filterDwell } from './filter-dwell.ts';
import type { Noise } from './refill.ts';

/** A dwell with fewer has no spectrum to cut a notch in. */
const FEWEST_PULSES = 8;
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
      "The spectrum width of clutter. With the clutter's power it sets the width of each gate's notch.",
    ),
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
  const designFor = designer(kind, options['clutter-width'], context);
  const gatesOf = gateChooser(where, scan.geometry.gateCount);
  const noise = options.interpolate ? noiseOf(iq) : undefined;
  const withDwell = <Result>(ray: number, use: (dwell: Dwell) => Result): Result =>
    iq.withDwell(ray, (received) => {
      const dwell = { ...received, unfilteredH: received.unfilteredH ?? received.h };
      const gates = gatesOf(ray);
      const design = gates.length > 0 && designFor(dwell);
      return design
        ? withScratch((scratch) => use(filterDwell(scratch, dwell, gates, design, noise)))
        : use(dwell);
    });
  return { ...scan, iq: { calibration: iq.calibration, dualPolarisation: iq.dualPolarisation, withDwell } };
}

/** Noise that is not stated is refilled as a part of the echo. */
function noiseOf({ calibration: { noiseHDb, noiseVDb } }: IqSeries): Noise {
  const toPower = (levelDb = Number.NEGATIVE_INFINITY): number => 10 ** (levelDb / 10);
  return { h: toPower(noiseHDb), v: toPower(noiseVDb) };
}

function gateChooser(where: Field | undefined, gateCount: number): (ray: number) => Int32Array {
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

function designer(
  kind: FilterKind,
  clutterWidthMps: number,
  { scan: { wavelengthM }, nyquistMps, warn }: StepContext,
): (dwell: Dwell) => Design | undefined {
  if (wavelengthM === undefined && nyquistMps === undefined) {
    throw new Error(
      'the clutter filter needs the wavelength. Give wavelength or frequency in a radar profile (--radar).',
    );
  }
  const designs = new Map<string, Design>();
  return ({ pulseCount, prtS }) => {
    if (pulseCount < FEWEST_PULSES) {
      warn(
        `rays of fewer than ${FEWEST_PULSES} pulses are too short for the clutter filter, and stay as they are`,
      );
      return undefined;
    }
    const limitMps = wavelengthM && prtS > 0 ? wavelengthM / (4 * prtS) : (nyquistMps ?? Number.NaN);
    // Rounded, so that a PRT that wavers needs no new design.
    const widthRad = Number(((Math.PI * clutterWidthMps) / limitMps).toPrecision(3));
    const key = `${pulseCount} ${widthRad}`;
    const design = designs.get(key) ?? designFilter(kind, pulseCount, widthRad);
    if (designs.size >= MAX_DESIGNS) designs.clear();
    designs.set(key, design);
    return design;
  };
}
