import { type ByteOrder, buildSweepAngles, createSite, type DamageLog, findMedian } from '@echosift/bytes';
import {
  checkSweepSize,
  type Geometry,
  type Reporter,
  type ScanInfo,
  type Site,
  type Sweep,
  type SweepMode,
  wrapDeg,
} from '@echosift/core';
import { mapFields } from './fields.ts';
import type { StoredSweep } from './gather.ts';
import { AIRBORNE_SCAN_MODE, describePlatform, findMounting, type Mounting } from './platform.ts';
import { type Ray, readRay } from './ray.ts';

export interface FileContext {
  readonly file: string;
  readonly order: ByteOrder;
  readonly damage: DamageLog;
  readonly report: Reporter;
}

/** Calibration, coplane, target, manual and idle sweeps are judged by how the antenna moved. */
const MODES: Readonly<Record<number, SweepMode>> = { 1: 'ppi', 3: 'rhi', 4: 'pointing', 8: 'ppi' };

/** Undefined for a sweep without a usable ray. */
export function buildSweep(
  stored: StoredSweep,
  context: FileContext,
): { sweep: Sweep; info: ScanInfo } | undefined {
  const { file, order, damage, report } = context;
  const { radar, axis, corrections, statedRayCount } = stored;
  const place = `sweep number ${stored.number}`;
  checkSweepSize(file, place, stored.rays.length, Math.max(axis.gateCount, axis.cellCount));
  const mounting = chooseMounting(stored, report);
  const rays = stored.rays
    .filter(({ rows }) => rows.size > 0)
    .flatMap((ray) => damage.attempt('a ray', () => readRay(ray, stored, mounting)) ?? []);
  if (rays.length < statedRayCount || rays.length === 0)
    damage.reportLoss(`${place} of ${file} has ${rays.length} of its ${statedRayCount} rays`);
  if (rays.length === 0) return undefined;
  if (axis.cellOfGate)
    report.note(`the gates are unevenly spaced; the wider ones are repeated at ${axis.gateSpacingM} m`);

  const { pulseWidthS, pulseCount } = [...rays[0].rows.keys()][0];
  const hasTransition = rays.some((ray) => ray.isInTransition);
  const sweep: Sweep = {
    geometry: {
      ...describeAngles(stored, rays, mounting),
      gateCount: axis.gateCount,
      firstGateM: axis.firstGateM + (corrections.rangeM ?? 0),
      gateSpacingM: axis.gateSpacingM,
      inTransition: hasTransition ? Uint8Array.from(rays, (ray) => Number(ray.isInTransition)) : undefined,
    },
    ...radar.settings,
    instrument: { ...radar.settings.instrument, pulseWidthS, pulsesPerRay: pulseCount },
    platform:
      mounting &&
      describePlatform(
        mounting,
        rays.map((ray) => ray.navigation),
      ),
    fields: mapFields(rays, axis, order),
  };
  return { sweep, info: describeScan(stored, rays[0], mounting) };
}

function chooseMounting({ radar, rays }: StoredSweep, report: Reporter): Mounting | undefined {
  const mounting = findMounting(radar);
  if (!mounting?.axis || rays.some((ray) => ray.asib)) return mounting;
  report.warn(
    "the radar is airborne, but no ray has the aircraft's attitude; the stored angles are taken as relative to the earth",
  );
  return { type: mounting.type };
}

function describeAngles(
  { radar, fixedAngleDeg }: StoredSweep,
  rays: readonly Ray[],
  mounting: Mounting | undefined,
): Omit<Geometry, 'gateCount' | 'firstGateM' | 'gateSpacingM'> {
  // A tail radar turns about the fuselage. That is nearest to an RHI, and its fixed angle is the tilt.
  if (radar.scanMode === AIRBORNE_SCAN_MODE && mounting?.axis !== 'axis_z') {
    const tiltDeg = findMedian(rays.map(({ navigation }) => navigation.tiltDeg || undefined));
    return {
      ...buildSweepAngles(rays, { mode: 'rhi' }),
      fixedAngleDeg: wrapDeg(fixedAngleDeg ?? tiltDeg ?? 0),
    };
  }
  const mode: SweepMode | undefined = MODES[radar.scanMode];
  return buildSweepAngles(rays, mode && { mode, fixedAngleDeg });
}

function describeScan(
  { radar, volume, corrections }: StoredSweep,
  first: Ray,
  mounting: Mounting | undefined,
): ScanInfo {
  const stated = (name: keyof typeof radar.position): number =>
    (radar.position[name] ?? Number.NaN) + (corrections[name] ?? 0);
  const ofRadar = toSite(stated('latitudeDeg'), stated('longitudeDeg'), stated('altitudeKm'));
  const ofRay = toSite(
    first.navigation.latitudeDeg,
    first.navigation.longitudeDeg,
    first.navigation.altitudeKm,
  );
  const texts = Object.entries({ site_name: radar.siteName, project: volume.project });
  return {
    format: 'DORADE',
    startTimeMs: first.timeMs,
    radarName: radar.name || undefined,
    site: mounting ? (ofRay ?? ofRadar) : (ofRadar ?? ofRay),
    wavelengthM: radar.wavelengthM,
    beamWidthDeg: radar.beamWidthDeg,
    attributes: Object.fromEntries(texts.filter(([, text]) => text !== '')),
  };
}

/** Writers give an unknown position as 0, 0. */
function toSite(latitudeDeg: number, longitudeDeg: number, altitudeKm: number): Site | undefined {
  return latitudeDeg === 0 && longitudeDeg === 0
    ? undefined
    : createSite(latitudeDeg, longitudeDeg, 1000 * altitudeKm || 0);
}
