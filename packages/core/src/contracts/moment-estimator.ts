import type { IqSeries } from '@echosift/model';
import type * as z from 'zod';
import { emptyPlanes, estimateRay, type RayEstimator, withMoments } from './moment-planes.ts';
import type { Declaration } from './plugin.ts';
import { port } from './ports.ts';
import type { ConfiguredStep, StepContext, StepPlugin } from './step.ts';

const PORTS = { scan: port.scan() };

export interface MomentEstimatorDeclaration<Schema extends z.ZodObject, Name extends string>
  extends Declaration<Schema> {
  /** Standard names of what it can give. One that stays empty on a whole sweep is left out there. */
  readonly fields: readonly Name[];
  /** Called for each sweep of I/Q, in each thread that works on it. A ray's result may not depend on the rays before it. */
  prepare(options: z.output<Schema>, iq: IqSeries, context: StepContext): RayEstimator<Name>;
}

/** With these the engine can share a sweep's rays among threads, in place of calling `run`. */
export interface EstimatingStep extends ConfiguredStep<typeof PORTS, typeof PORTS> {
  readonly fields: readonly string[];
  prepare(iq: IqSeries, context: StepContext): RayEstimator<string>;
}

export const isEstimating = (step: object): step is EstimatingStep => 'prepare' in step && 'fields' in step;

/** Turns a sweep of I/Q into a sweep of moments. A sweep that has moments already passes through. */
export function defineMomentEstimator<Schema extends z.ZodObject, const Name extends string>(
  declaration: MomentEstimatorDeclaration<Schema, Name>,
): StepPlugin {
  const { fields, prepare, ...declared } = declaration;
  const configure = (options: z.output<Schema>): EstimatingStep => ({
    inputs: PORTS,
    outputs: PORTS,
    fields,
    prepare: (iq, context) => prepare(options, iq, context),
    run({ scan }, context) {
      if (!scan.iq) return { scan };
      const estimate = prepare(options, scan.iq, context);
      const planes = emptyPlanes(fields, scan);
      for (let ray = 0; ray < scan.geometry.rayCount; ray++) estimateRay(planes, scan.iq, estimate, ray);
      return { scan: withMoments(scan, planes) };
    },
  });
  return { ...declared, kind: 'moment-estimator', inputs: PORTS, outputs: PORTS, configure };
}
