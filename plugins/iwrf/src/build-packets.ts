import type { Dwell, IqCalibration, ScanInfo, Sweep } from '@echosift/core';
import {
  CALIBRATION,
  CHANNEL_MODE,
  MISSING,
  PACKET,
  PHASE_MODE,
  POLARISATION_MODE,
  PRF_MODE,
  PROCESSING,
  RADAR_INFO,
  RVP8_INFO,
  SYNC,
} from './layout.ts';
import type { WriteOptions } from './stored-pulses.ts';

const STAGGER_MODES = [
  [2 / 3, PRF_MODE.staggered23],
  [3 / 4, PRF_MODE.staggered34],
  [4 / 5, PRF_MODE.staggered45],
] as const;
const SYNC_MARKS = [0x2a2a2a2a, 0x7e7e7e7e];

/** Pairs of an offset and its value. A float that is undefined is marked as missing. */
export interface Members {
  readonly ints?: readonly (readonly [number, number])[];
  readonly floats?: readonly (readonly [number, number | undefined])[];
}

/** Fills in the header that starts `packet`, whose length is the packet's. */
export function fillPacket(
  packet: Buffer,
  id: number,
  timeMs: number,
  { ints = [], floats = [] }: Members,
): Buffer {
  const seconds = Math.floor(timeMs / 1000);
  packet.writeInt32LE(id);
  packet.writeInt32LE(packet.length, PACKET.length);
  packet.writeInt32LE(1, PACKET.version);
  packet.writeBigInt64LE(BigInt(seconds), PACKET.seconds);
  packet.writeInt32LE(Math.floor((timeMs - 1000 * seconds) * 1e6), PACKET.nanoseconds);
  for (const [offset, value] of ints) packet.writeInt32LE(value, offset);
  for (const [offset, value] of floats) packet.writeFloatLE(value ?? MISSING, offset);
  return packet;
}

function buildPacket(kind: { id: number; sizeBytes: number }, timeMs: number, members: Members): Buffer {
  return fillPacket(Buffer.alloc(kind.sizeBytes), kind.id, timeMs, members);
}

export function openingPackets({
  startTimeMs,
  site,
  beamWidthDeg,
  wavelengthM,
  radarName,
}: ScanInfo): Buffer[] {
  const sync = buildPacket(SYNC, startTimeMs, {
    ints: SYNC_MARKS.map((mark, word) => [SYNC.marks + 4 * word, mark]),
  });
  const radar = buildPacket(RADAR_INFO, startTimeMs, {
    floats: [
      [RADAR_INFO.latitude, site?.latitudeDeg],
      [RADAR_INFO.longitude, site?.longitudeDeg],
      [RADAR_INFO.altitude, site?.altitudeM],
      [RADAR_INFO.beamWidthH, beamWidthDeg],
      [RADAR_INFO.beamWidthV, beamWidthDeg],
      [RADAR_INFO.wavelengthCm, wavelengthM && 100 * wavelengthM],
    ],
  });
  radar.write(radarName ?? '', RADAR_INFO.radarName, RADAR_INFO.nameBytes - 1);
  return [sync, radar];
}

export function calibrationPacket(
  calibration: IqCalibration,
  wavelengthM: number | undefined,
  timeMs: number,
): Buffer {
  const unknown = Array.from(
    { length: (CALIBRATION.zdrCorrection - CALIBRATION.wavelengthCm) / 4 },
    (_, member) => [CALIBRATION.wavelengthCm + 4 * member, undefined] as const,
  );
  return buildPacket(CALIBRATION, timeMs, {
    floats: [
      ...unknown,
      [CALIBRATION.wavelengthCm, wavelengthM && 100 * wavelengthM],
      [CALIBRATION.noiseH, calibration.noiseHDb],
      [CALIBRATION.noiseV, calibration.noiseVDb],
      [CALIBRATION.gainH, 0],
      [CALIBRATION.gainV, 0],
      [CALIBRATION.baseH, calibration.baseHDbz],
      [CALIBRATION.baseV, calibration.baseVDbz],
      [CALIBRATION.zdrCorrection, calibration.zdrCorrectionDb ?? 0],
    ],
  });
}

export function processingPacket(
  { geometry, instrument }: Sweep,
  dwell: Dwell,
  options: WriteOptions,
  timeMs: number,
): Buffer {
  const { v, vDelayS, staggeredPrtsS, pulseCount, prtS } = dwell;
  const alternatingMode =
    options.receivers === 'fixed' ? CHANNEL_MODE.alternatingFixed : CHANNEL_MODE.coCross;
  const [channelMode, polarisationMode] = vDelayS
    ? [alternatingMode, POLARISATION_MODE.alternating]
    : v
      ? [CHANNEL_MODE.simultaneous, POLARISATION_MODE.simultaneous]
      : [CHANNEL_MODE.singleH, POLARISATION_MODE.h];
  const [shortS, longS = 0] = staggeredPrtsS?.toSorted((a, b) => a - b) ?? [vDelayS ? prtS / 2 : prtS];
  const staggerMode = STAGGER_MODES.find(([ratio]) => Math.abs(shortS / longS - ratio) < 0.01)?.[1];
  const uniformMode = instrument?.prtMode === 'dual' ? PRF_MODE.blocks : PRF_MODE.fixed;
  return buildPacket(PROCESSING, timeMs, {
    ints: [
      [PROCESSING.channelMode, channelMode],
      [PROCESSING.polarisationMode, polarisationMode],
      [PROCESSING.phaseMode, options.burstPhaseDeg ? PHASE_MODE.random : PHASE_MODE.fixed],
      [PROCESSING.prfMode, staggeredPrtsS ? (staggerMode ?? PRF_MODE.multiple) : uniformMode],
      [PROCESSING.dwellPulses, vDelayS ? 2 * pulseCount : pulseCount],
    ],
    floats: [
      [PROCESSING.prtUs, 1e6 * shortS],
      [PROCESSING.secondPrtUs, 1e6 * longS],
      [PROCESSING.firstGate, geometry.firstGateM],
      [PROCESSING.gateSpacing, geometry.gateSpacingM],
    ],
  });
}

export function saturationPacket(saturationDbm: number, timeMs: number): Buffer {
  return buildPacket(RVP8_INFO, timeMs, { floats: [[RVP8_INFO.saturationDbm, saturationDbm]] });
}
