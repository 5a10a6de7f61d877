import { type FilteredRay, type PhaseRay, quantity, type RayFilter, type Reporter } from '@echosift/core';
import * as z from 'zod';
import { findNearDrift, withoutDrift } from './near-drift.ts';
import { findStretches, type Stretch } from './stretches.ts';
import { estimateSystemPhaseDeg, levelStretches } from './system-phase.ts';

/** The options of every filter that screens the phase. */
export const SCREEN_OPTIONS = {
  'min-rhohv': z.number().min(0).max(1).default(0.85).describe('The phase is not used where rhoHV is lower.'),
  'max-noise': quantity
    .angle()
    .refine((noiseDeg) => noiseDeg > 0, 'must be more than zero')
    .prefault('12 deg')
    .describe('The phase is not used where it scatters more from gate to gate.'),
  'min-z': quantity
    .in('dBZ')
    .prefault('10 dBZ')
    .describe('An echo is left out, as clear air, unless 1.5 km of it reach this.'),
  'system-phase': quantity
    .angle()
    .optional()
    .describe('Taken off the output "phidp". By default it is estimated on each sweep.'),
};

type ScreenOptions = z.output<z.ZodObject<typeof SCREEN_OPTIONS>>;

/** For every gate of a stretch. */
export interface Estimate {
  readonly kdpDegPerKm: Float64Array;
  readonly phaseDeg: Float64Array;
}

export type StretchFilter = (stretch: Stretch, ray: PhaseRay) => Estimate;

/** Screens, unfolds and levels a sweep's phase, and runs a filter on each continuous stretch of it. */
export function screenedFilter(
  options: ScreenOptions,
  rays: readonly PhaseRay[],
  report: Reporter,
  filter: StretchFilter,
): RayFilter {
  if (rays.length === 0) return () => {};
  const [{ periodDeg, gateSpacingM }] = rays;
  const limits = {
    minRhohv: options['min-rhohv'],
    maxNoiseDeg: options['max-noise'],
    minZDbz: options['min-z'],
  };
  const drift = findNearDrift(rays, limits.minRhohv);
  if (drift) report.note('the phase drifts near the radar, even in weak echo; that drift is taken off');
  const byRay = new Map(
    rays.map((ray) => [ray, findStretches(drift ? withoutDrift(ray, drift) : ray, limits)]),
  );
  const all = [...byRay.values()];
  const systemPhaseDeg = options['system-phase'] ?? estimateSystemPhaseDeg(all, periodDeg, gateSpacingM);
  for (const stretches of all) levelStretches(stretches, systemPhaseDeg, periodDeg, gateSpacingM);
  return (ray, out) => {
    for (const stretch of byRay.get(ray) ?? [])
      keepMeasured(filter(stretch, ray), stretch.firstGate, ray, out);
  };
}

function keepMeasured(estimate: Estimate, firstGate: number, ray: PhaseRay, out: FilteredRay): void {
  for (let index = 0, gate = firstGate; index < estimate.phaseDeg.length; index++, gate++) {
    if (!Number.isFinite(ray.phidpDeg[gate])) continue;
    out.kdpDegPerKm[gate] = estimate.kdpDegPerKm[index];
    out.phidpDeg[gate] = estimate.phaseDeg[index];
  }
}
