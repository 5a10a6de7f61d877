import { ByteCursor, buildSweepAngles, DamageLog, peek } from '@echosift/bytes';
import {
  checkSweepSize,
  compassDeg,
  type Reporter,
  type Scan,
  type Source,
  type Sweep,
} from '@echosift/core';
import { mapFields } from './fields.ts';
import { readVolumeHeader, type VolumeHeader } from './header.ts';
import { RAY, RAY_HEADER_BYTES, SWEEP, SWEEP_HEADER_BYTES, VOLUME_HEADER_BYTES } from './layout.ts';

export function openVolume(source: Source, report: Reporter): Scan {
  const volume = readVolumeHeader(source);
  if (volume.settings.nyquistMps === undefined && volume.bitFields.some((field) => field.isPerNyquist))
    report.warn(
      'velocity and spectrum width are left out, because the header has no Nyquist velocity to scale them',
    );
  const damage = new DamageLog(report);
  const { first, all } = peek(readSweeps(source, volume, damage));
  if (!first) throw damage.refusal(source.name, 'holds no whole ray');
  return { info: volume.info, sweeps: all };
}

/** Stops at a damaged sweep, because only its header says where the next one starts. */
function* readSweeps(source: Source, volume: VolumeHeader, damage: DamageLog): Generator<Sweep> {
  let at = VOLUME_HEADER_BYTES;
  for (let index = 0; index < volume.sweepCount; index++) {
    const read = damage.attempt('the rest of the file', () => readSweep(source, at, volume, damage));
    if (!read) return;
    yield read.sweep;
    at = read.endByte;
  }
  if (at < source.sizeBytes)
    damage.reportLoss(`the ${source.sizeBytes - at} bytes after the last sweep are not read`);
}

function readSweep(
  source: Source,
  at: number,
  volume: VolumeHeader,
  damage: DamageLog,
): { sweep: Sweep; endByte: number } {
  const place = `sweep at byte ${at}`;
  const header = new ByteCursor(source.read(at, SWEEP_HEADER_BYTES), 'little', source.name, place);
  const statedRays = header.at(SWEEP.rayCount).u16();
  const gateCount = header.at(SWEEP.gateCount).u16();
  checkSweepSize(source.name, place, statedRays, gateCount);
  const rayBytes = RAY_HEADER_BYTES + gateCount * volume.gateBytes;
  const bytes = source.read(at + SWEEP_HEADER_BYTES, statedRays * rayBytes);
  const rayCount = Math.floor(bytes.length / rayBytes);
  if (rayCount * gateCount === 0) throw header.error('has no whole ray');
  if (rayCount < statedRays)
    damage.reportLoss(`${place} is cut: it has ${rayCount} of its ${statedRays} rays`);

  const body = new ByteCursor(bytes, 'little', source.name, place);
  const rays = Array.from({ length: rayCount }, (_, ray) => {
    const azimuthDeg = body.at(ray * rayBytes + RAY.azimuthCentiDeg).u16() / 100;
    const elevationDeg = body.at(ray * rayBytes + RAY.elevationDeciDeg).i16() / 10;
    if (azimuthDeg > 360 || Math.abs(elevationDeg) > 360)
      throw body.error(`has ray ${ray} at azimuth ${azimuthDeg} and elevation ${elevationDeg}`);
    return { azimuthDeg, elevationDeg, timeMs: estimateTimeMs(header, volume, azimuthDeg, ray / statedRays) };
  });
  const fixedAngleDeg = header.at(SWEEP.elevationDeciDeg).i16() / 10;
  const { gateSpacingM } = volume;
  const geometry = {
    ...buildSweepAngles(rays, volume.isPpi ? { mode: 'ppi', fixedAngleDeg } : undefined),
    gateCount,
    firstGateM: header.at(SWEEP.startRangeM).i16() + gateSpacingM / 2,
    gateSpacingM,
  };
  return {
    sweep: { geometry, ...volume.settings, fields: mapFields({ bytes, rayCount, gateCount }, volume) },
    endByte: at + SWEEP_HEADER_BYTES + statedRays * rayBytes,
  };
}

/** Rays have no time. A PPI is stored from north, but the antenna started at the azimuth that the header states. */
function estimateTimeMs(
  header: ByteCursor,
  volume: VolumeHeader,
  azimuthDeg: number,
  shareOfRays: number,
): number {
  const startS = header.at(SWEEP.startS).u16();
  const durationS = Math.max(0, header.at(SWEEP.stopS).u16() - startS);
  const turnedDeg = compassDeg(azimuthDeg - header.at(SWEEP.startAzimuthDeciDeg).u16() / 10);
  const share = volume.isPpi ? turnedDeg / 360 : shareOfRays;
  return volume.info.startTimeMs + Math.round(1000 * (startS + share * durationS));
}
