import {
  defineStep,
  type Field,
  type Port,
  port,
  quantity,
  rayLayout,
  type StepContext,
  type StepPlugin,
  wrapDeg,
} from '@echosift/core';
import { type RayRows, rowField, rowsOf, wholeRows } from '@echosift/gates';
import {
  type Plane,
  type SweepWindow,
  windowCoverage,
  windowMeanSquareStep,
  windowSpin,
  windowStatistic,
} from '@echosift/kernels';
import * as z from 'zod';
import { differenceUnitOf } from './difference-unit.ts';
import { windowMedian } from './median.ts';
import { periodsByRay } from './periods.ts';
import { computeByRun, sweepWindow, type WindowOptions, windowOptions } from './window.ts';

interface Texture {
  readonly name: string;
  readonly description: string;
  readonly citation?: string;
  /** The standard field that the example applies it to. */
  readonly exampleField: string;
  readonly output: Port<'field', false>;
  /** The default window and rays. */
  readonly size?: readonly [string, number];
  /** Whether `compute` needs every gate of every ray. The others also take rays that end at their last value. */
  readonly needsWholeRays?: boolean;
  compute(plane: Plane, window: SweepWindow): Float32Array;
}

const CMD_CITATION = "Hubbert et al. (2009), as implemented in LROSE's Ts2Moments";

/** A phase and a folded velocity are both circular. The kernels take the period in the field's own unit. */
function computeTexture(
  field: Field,
  options: WindowOptions,
  context: StepContext,
  { compute, needsWholeRays }: Pick<Texture, 'compute' | 'needsWholeRays'>,
): RayRows {
  const { geometry } = context;
  const rayPeriods = periodsByRay(field, context);
  const [first, ...others] = new Set(rayPeriods);
  const [run] = rayLayout(geometry).runs;
  if (!needsWholeRays && others.length === 0 && run?.order.length === geometry.rayCount) {
    const rows = rowsOf(field, geometry);
    const plane = { values: rows.values, rows, periodDeg: first };
    return { ...rows, values: compute(plane, sweepWindow(options, geometry, run)) };
  }
  const computeWith = (periodDeg: number | undefined): Float32Array =>
    computeByRun(field.values, geometry, (values, run) =>
      compute({ values, periodDeg }, sweepWindow(options, geometry, run)),
    );
  const result = computeWith(first);
  for (const period of others) {
    const computed = computeWith(period);
    rayPeriods.forEach((own, ray) => {
      const start = ray * geometry.gateCount;
      if (own === period) result.set(computed.subarray(start, start + geometry.gateCount), start);
    });
  }
  return wholeRows(result, geometry);
}

/** A mean or a median keeps its field's unit and period. No texture has classes. */
function labelTexture(rows: RayRows, field: Field, output: Port): Field {
  const { like, isDifference, unit = '', description } = output;
  const fieldUnit = isDifference ? differenceUnitOf(field) : field.unit;
  const periodDeg = like && !isDifference ? field.periodDeg : undefined;
  return rowField({ unit: like ? fieldUnit : unit, description, periodDeg }, rows, field);
}

function defineTexture({
  name,
  exampleField,
  output,
  size = ['1 km', 1],
  compute,
  needsWholeRays,
  ...declared
}: Texture): StepPlugin {
  return defineStep({
    ...declared,
    name: `texture/${name}`,
    example: `${name}: { use: texture/${name}, in: { field: read.${exampleField} }, with: { window: 2 km, rays: 3 } }`,
    options: z.strictObject(windowOptions(...size)),
    inputs: { field: port.field() },
    outputs: { [name]: output },
    run({ field }, options, context) {
      const isAverage = output.like !== undefined && !output.isDifference;
      const computeFolded: Texture['compute'] = (rays, window) => {
        const computed = compute(rays, window);
        // An average of folded velocities stays within the Nyquist interval.
        return isAverage && rays.periodDeg && !field.periodDeg
          ? computed.map((value) => wrapDeg(value, rays.periodDeg))
          : computed;
      };
      const rows = computeTexture(field, options, context, { compute: computeFolded, needsWholeRays });
      return { [name]: labelTexture(rows, field, output) };
    },
  });
}

export const deviation = defineTexture({
  name: 'deviation',
  exampleField: 'PHIDP',
  description: 'The standard deviation in a window.',
  citation: 'As in Py-ART, util.texture_along_ray, and for a phase util.angular_texture_2d',
  output: port.difference('field', 'Local standard deviation'),
  compute: (field, window) => windowStatistic('deviation', field, window),
});

export const mean = defineTexture({
  name: 'mean',
  exampleField: 'RHOHV',
  description: 'The mean in a window.',
  output: port.like('field', 'Local mean'),
  compute: (field, window) => windowStatistic('mean', field, window),
});

export const median = defineTexture({
  name: 'median',
  exampleField: 'ZDR',
  description: 'The median in a window.',
  output: port.like('field', 'Local median'),
  needsWholeRays: true,
  compute: windowMedian,
});

export const departure = defineTexture({
  name: 'departure',
  exampleField: 'DBZH',
  description: 'The gate minus the mean of its window.',
  output: port.difference('field', 'Departure from the local mean'),
  compute: (field, window) => windowStatistic('departure', field, window),
});

export const neighbourRms = defineTexture({
  name: 'neighbour-rms',
  exampleField: 'ZDR',
  description: 'The root mean square difference of a gate from its neighbours.',
  citation: 'As in wradlib, util.texture',
  output: port.difference('field', 'RMS difference from the neighbouring gates'),
  size: ['3 gates', 3],
  compute: (field, window) => windowStatistic('neighbour-rms', field, window),
});

export const meanSquareStep = defineTexture({
  name: 'mean-square-step',
  exampleField: 'DBZH',
  description: 'The mean squared step from gate to gate along the ray: TDBZ, for reflectivity.',
  citation: CMD_CITATION,
  output: port.field(undefined, 'Mean squared step between gates'),
  size: ['9 gates', 1],
  compute: windowMeanSquareStep,
});

export const coverage = defineTexture({
  name: 'coverage',
  exampleField: 'DBZH',
  description: 'The share of a window that has a value.',
  output: port.field('1', 'Share of the window that has a value'),
  needsWholeRays: true,
  compute: windowCoverage,
});

const SPIN = port.field('%', 'Share of the reversals that are large');

export const spin = defineStep({
  name: 'texture/spin',
  description: 'The percentage of the reversals along the ray that are large: SPIN, for reflectivity.',
  citation: CMD_CITATION,
  example: 'spin: { use: texture/spin, in: { field: read.DBZH }, with: { step: 5 dB } }',
  options: z.strictObject({
    ...windowOptions('11 gates', 1),
    step: quantity
      .in('dB')
      .refine((step) => step >= 0, 'must not be negative')
      .prefault('6.5 dB')
      .describe("A reversal is large when its two steps average more. A bare number is in the field's unit."),
  }),
  inputs: { field: port.field() },
  outputs: { spin: SPIN },
  run({ field }, options, context) {
    const compute: Texture['compute'] = (rays, window) => windowSpin(rays, window, options.step);
    return { spin: labelTexture(computeTexture(field, options, context, { compute }), field, SPIN) };
  },
});
