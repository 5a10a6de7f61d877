import type { ByteCursor } from '@echosift/bytes';
import type { MovingPlatform } from '@echosift/core';
import { readStated } from './blocks.ts';
import type { Corrections, Radar } from './descriptors.ts';
import type { PrimaryAxis } from './earth-angles.ts';
import { ASIB } from './layout.ts';

/** A ray's ASIB block with the corrections added. NaN where it states nothing. */
export type Navigation = Readonly<Record<keyof typeof ASIB, number>>;

export interface Mounting {
  /** CfRadial's `platform_type`. */
  readonly type: string;
  /** Absent when the rays' own angles are relative to the earth already. */
  readonly axis?: PrimaryAxis;
  /** The rays' own azimuth and elevation are the rotation and tilt. */
  readonly usesRayAngles?: boolean;
}

export const AIRBORNE_SCAN_MODE = 9;

const MOUNTINGS: Readonly<Record<number, Mounting>> = {
  1: { type: 'aircraft_fore', axis: 'axis_y_prime' },
  2: { type: 'aircraft_aft', axis: 'axis_y_prime' },
  3: { type: 'aircraft_tail', axis: 'axis_y_prime' },
  4: { type: 'aircraft_belly', axis: 'axis_z', usesRayAngles: true },
  5: { type: 'ship' },
  6: { type: 'aircraft_nose', axis: 'axis_z', usesRayAngles: true },
  7: { type: 'satellite_orbit' },
};
const STATED_AXES: Readonly<Record<number, PrimaryAxis>> = {
  1: 'axis_z',
  2: 'axis_y',
  3: 'axis_x',
  5: 'axis_y_prime',
};

/** Undefined for a radar on the ground. */
export function findMounting({ type, scanMode, primaryAxis }: Radar): Mounting | undefined {
  const mounting: Mounting | undefined =
    MOUNTINGS[type] ?? (scanMode === AIRBORNE_SCAN_MODE ? MOUNTINGS[3] : undefined);
  const axis: PrimaryAxis | undefined = STATED_AXES[primaryAxis];
  return mounting?.axis && axis ? { type: mounting.type, axis } : mounting;
}

export function readNavigation(asib: ByteCursor | undefined, corrections: Corrections): Navigation {
  const names = Object.keys(ASIB) as (keyof typeof ASIB)[];
  const read = (name: keyof typeof ASIB): number =>
    ((asib && readStated(asib, ASIB[name])) ?? Number.NaN) + (corrections[name] ?? 0);
  return Object.fromEntries(names.map((name) => [name, read(name)])) as Navigation;
}

/** Undefined when no ray has a position. */
export function describePlatform(
  { type, axis }: Mounting,
  track: readonly Navigation[],
): MovingPlatform | undefined {
  if (track.every(({ latitudeDeg }) => Number.isNaN(latitudeDeg))) return undefined;
  const column = (name: keyof Navigation): Float64Array => Float64Array.from(track, (ray) => ray[name]);
  return {
    type,
    primaryAxis: axis,
    latitudeDeg: column('latitudeDeg'),
    longitudeDeg: column('longitudeDeg'),
    altitudeM: column('altitudeKm').map((altitudeKm) => 1000 * altitudeKm),
    headingDeg: column('headingDeg'),
    rollDeg: column('rollDeg'),
    pitchDeg: column('pitchDeg'),
    driftDeg: column('driftDeg'),
    rotationDeg: column('rotationDeg'),
    tiltDeg: column('tiltDeg'),
    eastwardVelocityMps: column('eastwardVelocityMps'),
    northwardVelocityMps: column('northwardVelocityMps'),
    verticalVelocityMps: column('verticalVelocityMps'),
  };
}
