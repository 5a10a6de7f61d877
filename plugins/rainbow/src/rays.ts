import { buildSweepAngles, type DamageLog, findMedian, middleAzimuthDeg } from '@echosift/bytes';
import { type SweepMode, wrapDeg } from '@echosift/core';
import type { Blobs } from './blobs.ts';
import { readTimeMs } from './header.ts';
import type { Slice } from './slice.ts';

/** What the slices of one file share. */
export interface VolumeContext {
  readonly file: string;
  readonly mode: SweepMode;
  readonly startTimeMs: number;
  readonly wavelengthM: number | undefined;
  readonly blobs: Blobs;
  readonly damage: DamageLog;
}

export function readRays(
  slice: Slice,
  rayCount: number,
  volume: VolumeContext,
): ReturnType<typeof buildSweepAngles> {
  const { mode } = volume;
  const fixedDeg = slice.required(mode === 'pointing' ? 'posazi' : 'posangle');
  const movingDeg = readRayCentresDeg(slice, rayCount, volume);
  const timesMs = readRayTimesMs(slice, rayCount, volume);
  const rays = movingDeg.map((angleDeg, ray) => ({
    azimuthDeg: mode === 'ppi' ? angleDeg : fixedDeg,
    elevationDeg: mode === 'ppi' ? fixedDeg : angleDeg,
    timeMs: timesMs[ray],
  }));
  return buildSweepAngles(rays, mode === 'pointing' ? undefined : { mode, fixedAngleDeg: fixedDeg });
}

function readRayCentresDeg(slice: Slice, rayCount: number, { blobs, mode }: VolumeContext): number[] {
  const [startsDeg, stopsDeg] = ['startangle', 'stopangle'].map((refid) => {
    const info = slice.rayInfo(refid);
    const codes = info && blobs.loader(info, rayCount, [16, 32], slice.place)();
    return codes && Array.from(codes, (code) => (code * 360) / 256 ** codes.BYTES_PER_ELEMENT);
  });
  if (!startsDeg) throw slice.error('has no start angles');
  if (stopsDeg) return startsDeg.map((startDeg, ray) => middleAzimuthDeg(startDeg, stopsDeg[ray]));
  if (mode === 'pointing') return startsDeg;
  // The angles themselves show the direction: many files do not state it.
  const movedDeg =
    findMedian(startsDeg.slice(1).map((startDeg, ray) => wrapDeg(startDeg - startsDeg[ray]))) ?? 0;
  const stepDeg = Math.sign(movedDeg) * (slice.positive('anglestep') ?? Math.abs(movedDeg));
  return startsDeg.map((startDeg) => startDeg + stepDeg / 2);
}

function readRayTimesMs(slice: Slice, rayCount: number, volume: VolumeContext): number[] {
  const startMs = readTimeMs(slice.data) ?? volume.startTimeMs;
  const info = slice.rayInfo('timestamp');
  const stampsMs = volume.damage.attempt(
    'the time of each ray',
    () => info && volume.blobs.loader(info, rayCount, [16, 32], slice.place)(),
  );
  if (stampsMs) return Array.from(stampsMs, (stampMs) => startMs + stampMs);
  const speedDegPerS = slice.positive('antspeed') ?? Number.POSITIVE_INFINITY;
  const rayMs = (1000 * (slice.positive('anglestep') ?? 0)) / speedDegPerS;
  return Array.from({ length: rayCount }, (_, ray) => startMs + (ray + 0.5) * rayMs);
}
