import { medianOf, rayGeometry } from '@echosift/bytes';
import {
  compassDeg,
  type Dwell,
  type IqCalibration,
  type IqChannel,
  type IqSeries,
  type Reporter,
  type Sweep,
  type SweepMode,
  wrapDeg,
} from '@echosift/core';
import { withScratch } from '@echosift/kernels';
import { sameGates, samePrt } from './continuity.ts';
import type { Pass } from './pass.ts';
import type { Ray } from './ray.ts';

const NOTABLE_DRIFT_DB = 0.5;
/** A stated angle this far from the measured one belongs to another sweep. */
const STALE_ANGLE_DEG = 0.35;

/** One sweep for each PRT and gate layout of a pass: two, when the radar takes turns between two PRFs. */
export function sweepsOf(pass: Pass, wavelengthM: number | undefined, report: Reporter): Sweep[] {
  const groups: Ray[][] = [];
  for (const ray of pass.rays) {
    const group = groups.find(
      ([other]) => samePrt(other.prtS, ray.prtS) && sameGates(other.first.setup, ray.first.setup),
    );
    if (group) group.push(ray);
    else groups.push([ray]);
  }
  if (groups.length > 1)
    report.note(
      'the PRT or the gates change within a sweep of the antenna: each setting gives its own sweep',
    );
  return groups.map((rays) => {
    warnOfDrift(rays, report);
    return sweepOf(rays, pass.mode(), wavelengthM);
  });
}

function sweepOf(rays: readonly Ray[], mode: SweepMode, wavelengthM: number | undefined): Sweep {
  const { gateCount, firstGateM, gateSpacingM } = rays[0].first.setup;
  const [{ prtS }] = rays;
  const heldDeg = heldAngleDeg(rays, mode);
  const statedDeg = rays[0].first.fixedAngleDeg ?? heldDeg;
  const fixedAngleDeg = Math.abs(wrapDeg(statedDeg - heldDeg)) < STALE_ANGLE_DEG ? statedDeg : heldDeg;
  return {
    geometry: { mode, fixedAngleDeg, gateCount, firstGateM, gateSpacingM, ...rayGeometry(rays) },
    prtS,
    nyquistMps: wavelengthM && wavelengthM / (4 * prtS),
    fields: new Map(),
    iq: seriesOf(rays),
  };
}

function heldAngleDeg(rays: readonly Ray[], mode: SweepMode): number {
  if (mode !== 'rhi') return medianOf(rays.map((ray) => ray.elevationDeg)) ?? 0;
  const [{ azimuthDeg }] = rays;
  return compassDeg(azimuthDeg + (medianOf(rays.map((ray) => wrapDeg(ray.azimuthDeg - azimuthDeg))) ?? 0));
}

/** Of the middle ray: a file may give its calibration only after its first pulses. */
function calibrationOf(rays: readonly Ray[]): IqCalibration {
  return rays[rays.length >> 1].first.setup.calibration;
}

function warnOfDrift(rays: readonly Ray[], report: Reporter): void {
  const used = Object.entries(calibrationOf(rays)) as [keyof IqCalibration, number][];
  const drifts = ({ first }: Ray): boolean =>
    used.some(([key, db]) => Math.abs((first.setup.calibration[key] ?? db) - db) > NOTABLE_DRIFT_DB);
  if (rays.some(drifts))
    report.warn(
      `the calibration changes by over ${NOTABLE_DRIFT_DB} dB within a sweep; its middle ray's is used`,
    );
}

function seriesOf(rays: readonly Ray[]): IqSeries {
  const { gateCount, dualPolarisation } = rays[0].first.setup;
  return {
    calibration: calibrationOf(rays),
    dualPolarisation,
    withDwell: (ray, use) =>
      withScratch((scratch) => {
        const { first, places, prtS } = rays[ray];
        const pulseCount = places.positions.length;
        const channel = (): IqChannel => ({
          i: scratch.floats(pulseCount * gateCount),
          q: scratch.floats(pulseCount * gateCount),
        });
        const dwell: Dwell = {
          pulseCount,
          gateCount,
          prtS,
          h: channel(),
          v: dualPolarisation ? channel() : undefined,
        };
        withScratch((room) => first.setup.store.load(places, dwell, room));
        return use(dwell);
      }),
  };
}
