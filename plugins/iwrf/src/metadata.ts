import { createSite } from '@echosift/bytes';
import type { IqCalibration, Site } from '@echosift/core';
import {
  CALIBRATION,
  PHASE_CODE,
  PROCESSING,
  RADAR_INFO,
  RVP8_INFO,
  SCAN_SEGMENT,
  TRANSMITTER,
} from './layout.ts';
import type { Packets } from './packets.ts';

/** The latest values from the packets between the pulses. A mode of 0 is not set. */
export interface Metadata {
  readonly radarName?: string;
  readonly site?: Site;
  readonly wavelengthM?: number;
  readonly beamWidthDeg?: number;
  readonly scanMode?: number;
  readonly channelMode?: number;
  readonly polarisationMode?: number;
  readonly phaseMode?: number;
  readonly prfMode?: number;
  readonly pulseType?: number;
  readonly pulseWidthUs?: number;
  /** Whether a phase-code packet lists phases that differ. */
  readonly hasPhaseCode?: boolean;
  readonly prtS?: number;
  readonly firstGateM?: number;
  readonly gateSpacingM?: number;
  readonly dwellPulses?: number;
  readonly calibration?: IqCalibration;
  readonly vaisalaScale?: number;
}

const times = (value: number | undefined, factor: number): number | undefined => value && value * factor;

function radarInfo(packet: Packets): Metadata {
  const name = (offset: number): string | undefined => packet.text(offset, RADAR_INFO.nameBytes) || undefined;
  return {
    radarName: name(RADAR_INFO.radarName) ?? name(RADAR_INFO.siteName),
    site: createSite(
      packet.float(RADAR_INFO.latitude),
      packet.float(RADAR_INFO.longitude),
      packet.float(RADAR_INFO.altitude),
    ),
    wavelengthM: times(packet.positive(RADAR_INFO.wavelengthCm), 0.01),
    beamWidthDeg: packet.positive(RADAR_INFO.beamWidthH),
  };
}

function modes(packet: Packets, layout: typeof PROCESSING | typeof TRANSMITTER): Metadata {
  const mode = (offset: number): number | undefined =>
    packet.int(offset) > 0 ? packet.int(offset) : undefined;
  return {
    channelMode: mode(layout.channelMode),
    polarisationMode: mode(layout.polarisationMode),
    phaseMode: mode(layout.phaseMode),
    prfMode: mode(layout.prfMode),
  };
}

function processing(packet: Packets): Metadata {
  return {
    ...modes(packet, PROCESSING),
    pulseType: packet.int(PROCESSING.pulseType),
    pulseWidthUs: packet.positive(PROCESSING.pulseWidthUs),
    prtS: times(packet.positive(PROCESSING.prtUs), 1e-6),
    firstGateM: packet.float(PROCESSING.firstGate),
    gateSpacingM: packet.positive(PROCESSING.gateSpacing),
    dwellPulses: packet.int(PROCESSING.dwellPulses),
  };
}

function calibration(packet: Packets, before: Metadata): Metadata {
  const correctionDb = packet.float(CALIBRATION.dbzCorrection) ?? 0;
  const corrected = (dbz: number | undefined): number | undefined =>
    dbz === undefined ? dbz : dbz + correctionDb;
  return {
    wavelengthM: before.wavelengthM ?? times(packet.positive(CALIBRATION.wavelengthCm), 0.01),
    calibration: {
      noiseHDb: packet.float(CALIBRATION.noiseH),
      noiseVDb: packet.float(CALIBRATION.noiseV),
      baseHDbz: corrected(packet.float(CALIBRATION.baseH)),
      baseVDbz: corrected(packet.float(CALIBRATION.baseV)),
      zdrCorrectionDb: packet.float(CALIBRATION.zdrCorrection),
    },
  };
}

function phaseCode(packet: Packets): Metadata {
  const length = Math.min(packet.int(PHASE_CODE.count), PHASE_CODE.maxCount);
  const phasesDeg = Array.from({ length }, (_, pulse) => packet.float(PHASE_CODE.phases + 8 * pulse));
  return { hasPhaseCode: new Set(phasesDeg).size > 1 };
}

interface MetadataPacket {
  readonly id: number;
  readonly sizeBytes: number;
  read(packet: Packets, before: Metadata): Metadata;
}

const METADATA_PACKETS: readonly MetadataPacket[] = [
  { ...RADAR_INFO, read: radarInfo },
  { ...PROCESSING, read: processing },
  { ...CALIBRATION, read: calibration },
  { ...PHASE_CODE, read: phaseCode },
  { ...TRANSMITTER, read: (packet) => modes(packet, TRANSMITTER) },
  { ...SCAN_SEGMENT, read: (packet) => ({ scanMode: packet.int(SCAN_SEGMENT.scanMode) }) },
  {
    ...RVP8_INFO,
    read: (packet) => ({ vaisalaScale: 10 ** ((packet.float(RVP8_INFO.saturationDbm) ?? 0) / 20) }),
  },
];

/** `before` with what this packet says. One of another kind changes nothing. */
export function withPacket(before: Metadata, packet: Packets, warn: (message: string) => void): Metadata {
  const kind = METADATA_PACKETS.find(({ id }) => id === packet.id);
  if (!kind) return before;
  if (packet.lengthBytes < kind.sizeBytes) {
    warn(`byte ${packet.offsetBytes}: a packet of ${packet.lengthBytes} bytes is too short for its kind`);
    return before;
  }
  packet.widen(kind.sizeBytes);
  const stated = Object.entries(kind.read(packet, before)).filter(([, value]) => value !== undefined);
  return { ...before, ...Object.fromEntries(stated) };
}
