import { DamageLog, peek } from '@echosift/bytes';
import { InputError, type Reporter, type Scan, type ScanInfo, type Source, type Sweep } from '@echosift/core';
import { detectFraming } from './framing.ts';
import { assembleRays, groupRaysBySweep } from './gather.ts';
import { type Ray, readOrigin } from './ray.ts';
import { readRecords } from './records.ts';
import { buildSweeps } from './sweeps.ts';

const UNIVERSAL_TIME = /^(UT|GM|Z|)$/i;

export function openVolume(source: Source, report: Reporter): Scan {
  const framing = detectFraming(source);
  if (!framing) throw new InputError(source.name, 'does not start with a Universal Format record');
  const damage = new DamageLog(report);
  const { first, all } = peek(
    groupRaysBySweep(assembleRays(readRecords(source, framing, damage), damage), damage),
  );
  if (!first) throw damage.refusal(source.name, 'holds no whole ray');
  return { info: buildScanInfo(first, report), sweeps: readSweeps(all, source.name, damage, report) };
}

function* readSweeps(
  all: Iterable<Ray[]>,
  file: string,
  damage: DamageLog,
  report: Reporter,
): Generator<Sweep> {
  let hasSweeps = false;
  for (const rays of all) {
    const sweeps = buildSweeps(rays, file, damage, report);
    hasSweeps ||= sweeps.length > 0;
    yield* sweeps;
  }
  if (!hasSweeps) throw damage.refusal(file, 'has no fields in any ray');
}

function buildScanInfo(rays: readonly Ray[], report: Reporter): ScanInfo {
  const { radarName, siteName, site, timeZone } = readOrigin(rays[0].words);
  // Two letters do not tell Central from China Standard Time.
  if (!UNIVERSAL_TIME.test(timeZone))
    report.warn(`times are in the zone ${JSON.stringify(timeZone)}, and are not converted to UTC`);
  const rows = rays.find((ray) => ray.rows.length > 0)?.rows ?? [];
  return {
    format: 'Universal Format',
    startTimeMs: rays[0].timeMs,
    radarName: radarName ?? siteName,
    site,
    wavelengthM: rows.find((row) => row.wavelengthM)?.wavelengthM,
    beamWidthDeg: rows.find((row) => row.beamWidthDeg)?.beamWidthDeg,
    attributes: siteName ? { site_name: siteName } : undefined,
  };
}
