import { DamageLog, peek } from '@echosift/bytes';
import type { Reporter, Scan, Sweep } from '@echosift/core';
import { gatherPasses } from './gather-passes.ts';
import { gatherRays, MIN_PULSES } from './gather-rays.ts';
import type { RayOptions } from './options.ts';
import type { Recording } from './pulse.ts';
import { SkippedPulses } from './skipped-pulses.ts';
import { buildSweeps } from './sweeps.ts';
import { selectUsablePulses } from './usable-pulses.ts';

/** A scan of I/Q from a format's pulses. Headers are read a sweep at a time, and samples when asked for. */
export function openPulses(
  file: string,
  options: RayOptions,
  report: Reporter,
  record: (damage: DamageLog) => Recording,
): Scan {
  const damage = new DamageLog(report);
  const recording = record(damage);
  const skipped = new SkippedPulses();
  const rays = gatherRays(selectUsablePulses(recording.pulses, file, skipped), options, file, skipped);
  const { first, all: passes } = peek(gatherPasses(rays, skipped));
  if (!first) throw damage.refusal(file, explainNoRay(skipped, options));
  const info = { ...recording.describe(), startTimeMs: first.rays[0].first.timeMs };

  function* sweeps(): Generator<Sweep> {
    for (const pass of passes) yield* buildSweeps(pass, info.wavelengthM, file, report);
    skipped.report(report);
  }
  return { info, sweeps: sweeps() };
}

function explainNoRay(skipped: SkippedPulses, options: RayOptions): string {
  if (skipped.pulseCount === 0) return 'holds no whole pulse';
  const step = options['ray-width'] === undefined ? '' : ` within ${options['ray-width']} deg`;
  const wanted = `wanted ${options.pulses ?? `at least ${MIN_PULSES}`} pulses in a row${step}`;
  return `holds no whole ray: ${wanted}, but of its ${skipped.pulseCount} pulses ${skipped.listReasons()}`;
}
