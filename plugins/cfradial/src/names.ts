// CfRadial 1 has one flat list of variables, where CfRadial 2 sorts some of them into groups.
import type { MovingPlatform, SweepMode } from '@echosift/core';

type TrackKey = Exclude<keyof MovingPlatform, 'type' | 'primaryAxis'>;

/** The variables of a moving platform. The first three are its position. */
export const PLATFORM_VARIABLES: readonly (readonly [name: string, key: TrackKey, units: string])[] = [
  ['latitude', 'latitudeDeg', 'degrees_north'],
  ['longitude', 'longitudeDeg', 'degrees_east'],
  ['altitude', 'altitudeM', 'meters'],
  ['heading', 'headingDeg', 'degrees'],
  ['roll', 'rollDeg', 'degrees'],
  ['pitch', 'pitchDeg', 'degrees'],
  ['drift', 'driftDeg', 'degrees'],
  ['rotation', 'rotationDeg', 'degrees'],
  ['tilt', 'tiltDeg', 'degrees'],
  ['eastward_velocity', 'eastwardVelocityMps', 'm/s'],
  ['northward_velocity', 'northwardVelocityMps', 'm/s'],
  ['vertical_velocity', 'verticalVelocityMps', 'm/s'],
];

const TO_VERSION_1: readonly (readonly [RegExp, string])[] = [
  [/^radar_calibration\/(r_calib_)?/, 'r_calib_'],
  [/^radar_parameters\/(radar_)?/, 'radar_'],
  [/^(georeferenc(e|ing)_correction|georeference|monitoring)\//, ''],
  [/^calib_index$/, 'r_calib_index'],
  [/^sweep_fixed_angle$/, 'fixed_angle'],
  [/\//g, '_'],
];
const GEOREFERENCE =
  /^(georef.*|altitude_agl|(eastward|northward|vertical)_wind|(heading|pitch|roll)_(change_)?rate)$/;

/** The name that CfRadial 1 has for a variable of either version. */
export function toVersion1Name(path: string): string {
  return TO_VERSION_1.reduce((name, [pattern, replacement]) => name.replace(pattern, replacement), path);
}

/** Where CfRadial 2 keeps a variable of the whole scan. */
export function scanPath(name: string): string {
  if (name.startsWith('r_calib_')) return `radar_calibration/${name.slice('r_calib_'.length)}`;
  if (name.startsWith('radar_')) return `radar_parameters/${name}`;
  return name.endsWith('_correction') ? `georeference_correction/${name}` : name;
}

/** Where CfRadial 2 keeps a variable within a sweep's group. */
export function sweepPath(name: string): string {
  if (GEOREFERENCE.test(name) || PLATFORM_VARIABLES.some(([other]) => other === name))
    return `georeference/${name}`;
  if (/^(radar_)?measured_/.test(name)) return `monitoring/${name}`;
  return name === 'r_calib_index' ? 'calib_index' : name;
}

/** Undefined for a `sweep_mode` that does not say which angle changes. */
export function parseSweepMode(stated: string): SweepMode | undefined {
  if (/rhi|elevation_surv/i.test(stated)) return 'rhi';
  if (/ppi|sector|azimuth_surv/i.test(stated)) return 'ppi';
  return /point|idle|calib/i.test(stated) ? 'pointing' : undefined;
}
