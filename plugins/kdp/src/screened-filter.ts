import { type FilteredRay, type PhaseRay, quantity, type RayFilter, type Reporter } from '@echosift/core';
import * as z from 'zod';
import { findNearDrift, removeDrift } from './near-drift.ts';
import { findSegments, type Segment } from './segments.ts';
import { estimateSystemPhaseDeg, removeSystemPhase } from './system-phase.ts';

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
    .describe('An echo is taken for clear air and left out unless 1.5 km of it reach this Z.'),
  'system-phase': quantity
    .angle()
    .optional()
    .describe(
      'The phase that is subtracted from the output "phidp". By default it is estimated on each sweep.',
    ),
};

type ScreenOptions = z.output<z.ZodObject<typeof SCREEN_OPTIONS>>;

/** A filter's result at every gate of a segment. */
export interface Estimate {
  readonly kdpDegPerKm: Float64Array;
  readonly phaseDeg: Float64Array;
}

export type SegmentFilter = (segment: Segment, ray: PhaseRay) => Estimate;

/** Screens and unfolds a sweep's phase, removes the system phase, and runs a filter on each continuous segment. */
export function createScreenedFilter(
  options: ScreenOptions,
  rays: readonly PhaseRay[],
  report: Reporter,
  filter: SegmentFilter,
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
  const segmentsByRay = new Map(
    rays.map((ray) => [ray, findSegments(drift ? removeDrift(ray, drift) : ray, limits)]),
  );
  const raySegments = [...segmentsByRay.values()];
  const systemPhaseDeg =
    options['system-phase'] ?? estimateSystemPhaseDeg(raySegments, periodDeg, gateSpacingM);
  for (const segments of raySegments) removeSystemPhase(segments, systemPhaseDeg, periodDeg, gateSpacingM);
  return (ray, out) => {
    for (const segment of segmentsByRay.get(ray) ?? [])
      copyMeasuredGates(filter(segment, ray), segment.firstGate, ray, out);
  };
}

function copyMeasuredGates(estimate: Estimate, firstGate: number, ray: PhaseRay, out: FilteredRay): void {
  for (let index = 0, gate = firstGate; index < estimate.phaseDeg.length; index++, gate++) {
    if (!Number.isFinite(ray.phidpDeg[gate])) continue;
    out.kdpDegPerKm[gate] = estimate.kdpDegPerKm[index];
    out.phidpDeg[gate] = estimate.phaseDeg[index];
  }
}
