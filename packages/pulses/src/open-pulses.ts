import { DamageLog, peek } from '@echosift/bytes';
import type { Reporter, Scan, Sweep } from '@echosift/core';
import { looksCrossPolar } from './cross-polar.ts';
import { gatherPasses } from './gather-passes.ts';
import { FEWEST_PULSES, gatherRays } from './gather-rays.ts';
import { LeftOut } from './left-out.ts';
import { unhandledMode } from './modes.ts';
import type { RayOptions } from './options.ts';
import type { Recording } from './pulse.ts';
import { sweepsOf } from './sweeps.ts';
import { usablePulses } from './usable-pulses.ts';

/** A scan of I/Q from a format's pulses. Headers are read a sweep at a time, and samples when asked for. */
export function openPulses(
  file: string,
  options: RayOptions,
  report: Reporter,
  record: (damage: DamageLog) => Recording,
): Scan {
  const damage = new DamageLog(report);
  const recording = record(damage);
  const leftOut = new LeftOut();
  const rays = gatherRays(usablePulses(recording.pulses, file, leftOut), options, file, leftOut);
  const { first, all: passes } = peek(gatherPasses(rays, leftOut));
  if (!first) throw damage.refusal(file, whyNoRay(leftOut, options));
  const info = { ...recording.describe(), startTimeMs: first.rays[0].first.timeMs };

  function* sweeps(): Generator<Sweep> {
    for (const pass of passes) {
      for (const sweep of sweepsOf(pass, info.wavelengthM, report)) {
        if (sweep.iq?.dualPolarisation && looksCrossPolar(sweep.iq, sweep.geometry.rayCount))
          throw unhandledMode(
            file,
            'LDR mode',
            'strong echoes are far weaker in the second channel than in H',
          );
        yield sweep;
      }
    }
    leftOut.tell(report);
  }
  return { info, sweeps: sweeps() };
}

function whyNoRay(leftOut: LeftOut, options: RayOptions): string {
  if (leftOut.pulseCount === 0) return 'holds no whole pulse';
  const step = options['ray-width'] === undefined ? '' : ` within ${options['ray-width']} deg`;
  const wanted = `wanted ${options.pulses ?? `at least ${FEWEST_PULSES}`} pulses in a row${step}`;
  return `holds no whole ray: ${wanted}, but of its ${leftOut.pulseCount} pulses ${leftOut.reasons()}`;
}
