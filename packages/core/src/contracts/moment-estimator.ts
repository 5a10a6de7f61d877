import { checkPulseModes, type IqSeries, type PulseMode } from '@echosift/model';
import type * as z from 'zod';
import { splitContextByPrt } from './dual-prf.ts';
import { createEmptyPlanes, estimateRay, type RayEstimator, withMoments } from './moment-planes.ts';
import type { Declaration } from './plugin.ts';
import { port } from './ports.ts';
import type { ConfiguredStep, StepContext, StepPlugin } from './step.ts';

const PORTS = { scan: port.scan() };

export interface MomentEstimatorDeclaration<Schema extends z.ZodObject, Name extends string>
  extends Declaration<Schema> {
  /** Standard names of what it can give. One that stays empty on a sweep with echo is left out there. */
  readonly fields: readonly Name[];
  /**
   * The modes that it handles. Staggered and alternating I/Q is refused unless it is listed. Without `dual-prf`, it
   * is prepared once for each PRT, with that PRT's Nyquist velocity. Either way the engine unfolds dual-PRF velocities.
   */
  readonly modes?: readonly PulseMode[];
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
  const { fields, modes = [], prepare: prepareSweep, ...declared } = declaration;
  const prepare = (options: z.output<Schema>, iq: IqSeries, context: StepContext): RayEstimator<Name> => {
    const contexts = modes.includes('dual-prf') ? undefined : splitContextByPrt(context);
    const series: IqSeries = {
      ...iq,
      calibration: iq.calibration,
      dualPolarisation: iq.dualPolarisation,
      withDwell: (ray, use) => iq.withDwell(ray, use, [...modes, 'dual-prf']),
    };
    const estimators = (contexts ?? [context]).map((each) => prepareSweep(options, series, each));
    const middlePrtS = contexts ? (contexts[0].prtS + contexts[1].prtS) / 2 : Number.POSITIVE_INFINITY;
    return (dwell, out, ray, unmeasured) => {
      checkPulseModes(dwell, modes);
      estimators[dwell.prtS > middlePrtS ? 1 : 0](dwell, out, ray, unmeasured);
    };
  };
  const configure = (options: z.output<Schema>): EstimatingStep => ({
    inputs: PORTS,
    outputs: PORTS,
    fields,
    prepare: (iq, context) => prepare(options, iq, context),
    run({ scan }, context) {
      if (!scan.iq) return { scan };
      const estimate = prepare(options, scan.iq, context);
      const planes = createEmptyPlanes(fields, scan);
      for (let ray = 0; ray < scan.geometry.rayCount; ray++) estimateRay(planes, scan.iq, estimate, ray);
      return { scan: withMoments(scan, planes) };
    },
  });
  return { ...declared, kind: 'moment-estimator', inputs: PORTS, outputs: PORTS, configure };
}
