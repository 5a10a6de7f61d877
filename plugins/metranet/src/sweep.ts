import { type ByteCursor, buildSweepAngles, type DamageLog, findMedian, positive } from '@echosift/bytes';
import { checkSweepSize, LIMITS, type Reporter, type Sweep, type SweepMode } from '@echosift/core';
import type { Contents, Ray } from './contents.ts';
import { mapFields } from './fields.ts';

const MODES: Readonly<Record<number, SweepMode>> = { 0: 'ppi', 1: 'rhi', 2: 'ppi', 3: 'pointing' };
const LATEST_TIME_MS = Date.UTC(2200, 0);

/** Stops at a damaged ray, because only its sizes say where the next one starts. */
export function readRays(file: ByteCursor, name: string, contents: Contents, damage: DamageLog): Ray[] {
  const rays: Ray[] = [];
  for (file.at(contents.firstRayByte); file.offset < file.length && rays.length <= LIMITS.raysPerSweep; ) {
    const ray = damage.attempt(`everything from ray ${rays.length} of ${name}`, () => {
      const read = contents.readRay(file);
      if (read.timeMs < 0 || read.timeMs > LATEST_TIME_MS) throw file.error('has an impossible time');
      return read;
    });
    if (!ray) break;
    rays.push(ray);
  }
  return rays;
}

export function buildSweep(
  file: ByteCursor,
  name: string,
  contents: Contents,
  rays: Ray[],
  report: Reporter,
): Sweep {
  const { moments, gateSpacingM, startRange, pulseWidthS } = contents;
  if (!positive(gateSpacingM) || !Number.isFinite(startRange))
    throw file.error(`has gates ${gateSpacingM} m apart from ${startRange} m`);
  if (startRange !== 0)
    report.warn(`the start range ${startRange} has no stated unit, and is taken as metres`);
  const countGates = ({ rows }: Ray): number =>
    Math.max(...rows.map((row, at) => row.length / moments[at].codeBytes));
  const gateCount = rays.reduce((longest, ray) => Math.max(longest, countGates(ray)), 0);
  checkSweepSize(name, 'rays', rays.length, gateCount);

  const mode: SweepMode | undefined = MODES[contents.antennaMode];
  const nyquistMps = findMedian(rays.map((ray) => ray.nyquistMps));
  const prfHz = findMedian(rays.map((ray) => ray.prfHz));
  if (rays.some((ray) => Math.abs((ray.nyquistMps ?? 0) / (nyquistMps ?? 1) - 1) > 0.01 && ray.nyquistMps))
    report.warn(
      `the rays differ in PRF; velocity and width are scaled to the median Nyquist velocity, ${nyquistMps} m/s`,
    );
  return {
    geometry: {
      ...buildSweepAngles(rays, mode && { mode }),
      gateCount,
      firstGateM: startRange + gateSpacingM / 2,
      gateSpacingM,
    },
    nyquistMps,
    prtS: prfHz && 1 / prfHz,
    instrument: { pulseWidthS, pulsesPerRay: positive(findMedian(rays.map((ray) => ray.pulseCount))) },
    fields: mapFields(contents, rays, gateCount, nyquistMps, (message) => report.warn(message)),
  };
}
