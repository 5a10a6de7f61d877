import { buildRayGeometry, findMedian } from '@echosift/bytes';
import {
  checkPulseModes,
  compassDeg,
  type InstrumentParameters,
  type IqCalibration,
  type IqSeries,
  nyquistVelocityMps,
  type Reporter,
  type Sweep,
  type SweepMode,
  wrapDeg,
} from '@echosift/core';
import { chooseDecoding } from './choose-decoding.ts';
import { samePrt } from './continuity.ts';
import { groupRays } from './group-rays.ts';
import { withLoadedDwell } from './load-dwell.ts';
import type { Pass } from './pass.ts';
import type { Ray } from './ray.ts';
import { unhandledMode } from './unhandled-modes.ts';

const MAX_DRIFT_DB = 0.5;
/** A stated angle this far from the measured one belongs to another sweep. */
const STALE_ANGLE_DEG = 0.35;

/** The sweeps of one pass of the antenna. There are several when its PRT or its gates change. */
export function buildSweeps(
  pass: Pass,
  wavelengthM: number | undefined,
  file: string,
  report: Reporter,
): Sweep[] {
  const groups = groupRays(pass.rays);
  if (groups.length > 1)
    report.note(
      'the PRT or the gates change within a sweep of the antenna: each setting gives its own sweep',
    );
  return groups.map((rays) => {
    const { firstGateM, gateSpacingM, dualPolarisation, isStaggered } = rays[0].first.setup;
    const { prtS, instrument } = describePulsing(rays);
    if (isStaggered && groups.length === 1 && instrument.prtMode === 'fixed')
      throw unhandledMode(
        file,
        'staggered PRT',
        'its header says so, but neither the PRTs nor the times of its pulses show which interval is the short one',
      );
    warnOfDrift(rays, report);
    const decoding = chooseDecoding(rays, file, report);
    const mode = pass.mode();
    const iq: IqSeries = {
      calibration: findCalibration(rays),
      dualPolarisation: dualPolarisation || rays[0].first.sent !== undefined,
      withDwell: (ray, use, modes) =>
        withLoadedDwell(rays[ray], decoding, (dwell) => {
          checkPulseModes(dwell, modes);
          if (instrument.prtMode === 'dual' && !modes?.includes('dual-prf'))
            report.warn(
              'a plugin that does not list "dual-prf" among its modes reads dual-PRF I/Q. Each ray has its own PRT, ' +
                "and the sweep's Nyquist velocity is that of both together",
            );
          return use(dwell);
        }),
    };
    const fixedAngleDeg = findFixedAngleDeg(rays, mode);
    return {
      geometry: {
        mode,
        fixedAngleDeg,
        gateCount: decoding.gateCount,
        firstGateM,
        gateSpacingM,
        ...buildRayGeometry(rays),
      },
      prtS,
      nyquistMps: wavelengthM && nyquistVelocityMps(wavelengthM, prtS, instrument.prtRatio),
      instrument,
      fields: new Map(),
      iq,
    };
  });
}

function describePulsing(rays: readonly Ray[]): { prtS: number; instrument: InstrumentParameters } {
  const [{ first, prtS }] = rays;
  const common: InstrumentParameters = {
    pulsesPerRay: findMedian(rays.map(({ places }) => places.positions.length)),
    polarizationMode: first.sent ? 'hv_alt' : first.setup.dualPolarisation ? 'hv_sim' : undefined,
  };
  const otherS = rays.find((ray) => !samePrt(prtS, ray.prtS))?.prtS;
  const prtsS = first.staggeredPrtsS ?? (otherS && [prtS, otherS]);
  if (!prtsS) return { prtS, instrument: { ...common, prtMode: 'fixed' } };
  const shortS = Math.min(...prtsS);
  const pattern: InstrumentParameters = first.staggeredPrtsS
    ? { prtMode: 'staggered' }
    : { prtMode: 'dual', prtByRayS: Float32Array.from(rays, (ray) => ray.prtS) };
  return { prtS: shortS, instrument: { ...common, ...pattern, prtRatio: shortS / Math.max(...prtsS) } };
}

function findFixedAngleDeg(rays: readonly Ray[], mode: SweepMode): number {
  const measuredDeg = measureFixedAngleDeg(rays, mode);
  const statedDeg = rays[0].first.fixedAngleDeg ?? measuredDeg;
  return Math.abs(wrapDeg(statedDeg - measuredDeg)) < STALE_ANGLE_DEG ? statedDeg : measuredDeg;
}

function measureFixedAngleDeg(rays: readonly Ray[], mode: SweepMode): number {
  if (mode !== 'rhi') return findMedian(rays.map((ray) => ray.elevationDeg)) ?? 0;
  const [{ azimuthDeg }] = rays;
  return compassDeg(azimuthDeg + (findMedian(rays.map((ray) => wrapDeg(ray.azimuthDeg - azimuthDeg))) ?? 0));
}

/** That of the middle ray, since a file may give its calibration only after its first pulses. */
function findCalibration(rays: readonly Ray[]): IqCalibration {
  return rays[rays.length >> 1].first.setup.calibration;
}

function warnOfDrift(rays: readonly Ray[], report: Reporter): void {
  const used = Object.entries(findCalibration(rays)) as [keyof IqCalibration, number][];
  const drifts = ({ first }: Ray): boolean =>
    used.some(([key, db]) => Math.abs((first.setup.calibration[key] ?? db) - db) > MAX_DRIFT_DB);
  if (rays.some(drifts))
    report.warn(
      `the calibration changes by over ${MAX_DRIFT_DB} dB within a sweep; its middle ray's is used`,
    );
}
