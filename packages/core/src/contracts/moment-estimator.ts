import {
  asStandardField,
  type Dwell,
  emptyValues,
  type Field,
  type IqSeries,
  STANDARD_FIELDS,
  type Sweep,
} from '@echosift/model';
import type * as z from 'zod';
import type { Declaration } from './plugin.ts';
import { port } from './ports.ts';
import { defineStep, type StepContext, type StepPlugin } from './step.ts';

/** Fills one ray of each field. A gate left as NaN has no echo, unless it is set to 1 in `unmeasured`. */
export type RayEstimator<Name extends string> = (
  dwell: Dwell,
  out: Readonly<Record<Name, Float32Array>>,
  ray: number,
  unmeasured: Uint8Array,
) => void;

export interface MomentEstimatorDeclaration<Schema extends z.ZodObject, Name extends string>
  extends Declaration<Schema> {
  /** Standard names of what it can give. One that stays empty on a whole sweep is left out there. */
  readonly fields: readonly Name[];
  /** Called once for each sweep of I/Q. */
  prepare(options: z.output<Schema>, iq: IqSeries, context: StepContext): RayEstimator<Name>;
}

/** Turns a sweep of I/Q into a sweep of moments. A sweep that has moments already passes through. */
export function defineMomentEstimator<Schema extends z.ZodObject, const Name extends string>(
  declaration: MomentEstimatorDeclaration<Schema, Name>,
): StepPlugin {
  const { fields, prepare, ...declared } = declaration;
  const step = defineStep({
    ...declared,
    inputs: { scan: port.scan() },
    outputs: { scan: port.scan() },
    run: ({ scan }, options, context) => ({
      scan: scan.iq ? estimateSweep(scan, scan.iq, fields, prepare(options, scan.iq, context)) : scan,
    }),
  });
  return { ...step, kind: 'moment-estimator' };
}

function estimateSweep<Name extends string>(
  sweep: Sweep,
  iq: IqSeries,
  names: readonly Name[],
  estimate: RayEstimator<Name>,
): Sweep {
  const { rayCount, gateCount } = sweep.geometry;
  const planes = names.map((name) => [name, emptyValues(rayCount * gateCount)] as const);
  const unmeasured = new Uint8Array(rayCount * gateCount);
  for (let ray = 0; ray < rayCount; ray++) {
    const span = [ray * gateCount, (ray + 1) * gateCount] as const;
    const rows = planes.map(([name, values]) => [name, values.subarray(...span)]);
    iq.withDwell(ray, (dwell) =>
      estimate(dwell, Object.fromEntries(rows), ray, unmeasured.subarray(...span)),
    );
  }
  const fields = new Map(sweep.fields);
  for (const [name, values] of planes) {
    if (hasValues(values)) fields.set(name, toField(name, values, unmeasured));
  }
  return { ...sweep, fields, iq: undefined };
}

function hasValues(values: Float32Array): boolean {
  for (let gate = 0; gate < values.length; gate++) if (!Number.isNaN(values[gate])) return true;
  return false;
}

function findNoEcho(values: Float32Array, unmeasured: Uint8Array): Uint8Array {
  const noEcho = new Uint8Array(values.length);
  for (let gate = 0; gate < values.length; gate++)
    if (Number.isNaN(values[gate])) noEcho[gate] = unmeasured[gate] ^ 1;
  return noEcho;
}

function toField(name: string, values: Float32Array, unmeasured: Uint8Array): Field {
  const noEcho = findNoEcho(values, unmeasured);
  const standard = STANDARD_FIELDS[name];
  const field = { values, noEcho, unit: '', periodDeg: standard?.unit === 'deg' ? 360 : undefined };
  return standard ? asStandardField(field, name) : field;
}
