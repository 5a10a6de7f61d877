import type { Covariances } from '@echosift/kernels';
import { type Calibration, toDecibels } from './calibration.ts';
import { type Echo, type Motion, magnitudeAt, type Polarimetry } from './echo.ts';

export const FIELDS = [
  'DBTH',
  'DBZH',
  'VRADH',
  'WRADH',
  'ZDR',
  'RHOHV',
  'PHIDP',
  'SNRH',
  'SQIH',
  'CPA',
  'CFP',
  'CLIPPED',
] as const;

export type Rows = Readonly<Record<(typeof FIELDS)[number], Float32Array>>;

/** The signal power of H. A gate with no echo has NaN, and keeps its NaN in every row. */
type Signal = Float32Array;

const DEGREES_PER_RADIAN = 180 / Math.PI;

export function writePower(power: Signal, { noise, toDbz }: Calibration, { DBZH, SNRH }: Rows): void {
  const noiseDb = noise.h > 0 ? toDecibels(noise.h) : Number.NaN;
  for (let gate = 0; gate < power.length; gate++) {
    if (Number.isNaN(power[gate])) continue;
    const powerDb = toDecibels(power[gate]);
    DBZH[gate] = powerDb + toDbz[gate];
    SNRH[gate] = powerDb - noiseDb;
  }
}

/** Follows `writePower`, on a dwell that a clutter filter has seen. */
export function writeUnfilteredPower(
  power: Signal,
  filtered: Signal,
  { toDbz }: Calibration,
  { DBTH, DBZH, CFP }: Rows,
): void {
  for (let gate = 0; gate < power.length; gate++) {
    if (Number.isNaN(power[gate])) continue;
    const isUntouched = power[gate] === filtered[gate];
    DBTH[gate] = isUntouched ? DBZH[gate] : toDecibels(power[gate]) + toDbz[gate];
    CFP[gate] = isUntouched ? 0 : toDecibels(power[gate] / filtered[gate]);
  }
}

export function writeMotion(
  power: Signal,
  { meanRad, widthRad }: Motion,
  nyquistMps: number,
  { VRADH, WRADH }: Rows,
): void {
  const mpsPerRad = nyquistMps / Math.PI;
  for (let gate = 0; gate < power.length; gate++) {
    if (Number.isNaN(power[gate])) continue;
    VRADH[gate] = -mpsPerRad * meanRad[gate];
    if (Number.isFinite(widthRad[gate])) WRADH[gate] = mpsPerRad * widthRad[gate];
  }
}

export function writePolarimetry(
  power: Signal,
  { signalV, cross }: Polarimetry,
  { toZdrDb }: Calibration,
  { ZDR, RHOHV, PHIDP }: Rows,
): void {
  for (let gate = 0; gate < power.length; gate++) {
    if (Number.isNaN(power[gate])) continue;
    const magnitude = magnitudeAt(cross, gate);
    if (magnitude > 0) PHIDP[gate] = DEGREES_PER_RADIAN * Math.atan2(cross.q[gate], cross.i[gate]);
    if (!(signalV[gate] > 0)) continue;
    ZDR[gate] = toDecibels(power[gate] / signalV[gate]) + toZdrDb;
    RHOHV[gate] = magnitude / Math.sqrt(power[gate] * signalV[gate]);
  }
}

export function writeQuality(
  { signalH: power, coherentPowerAt }: Echo,
  { powerH, lagOneH }: Covariances,
  { SQIH }: Rows,
): void {
  for (let gate = 0; gate < power.length; gate++) {
    if (power[gate] > 0)
      SQIH[gate] = (coherentPowerAt ? coherentPowerAt(gate) : magnitudeAt(lagOneH, gate)) / powerH[gate];
  }
}

export function writeAlignment(power: Signal, { meanH, amplitudeH }: Covariances, { CPA }: Rows): void {
  for (let gate = 0; gate < power.length; gate++) {
    if (power[gate] > 0) CPA[gate] = magnitudeAt(meanH, gate) / amplitudeH[gate];
  }
}
