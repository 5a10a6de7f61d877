import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import {
  compassDeg,
  type Dwell,
  type Geometry,
  PULSE_MODES,
  scanAnglesDeg,
  type Volume,
  wrapDeg,
} from '@echosift/core';
import { SAMPLE_TYPE_BYTES } from '@echosift/pulses';
import {
  calibrationPacket,
  fillPacket,
  type Members,
  openingPackets,
  processingPacket,
  saturationPacket,
} from './build-packets.ts';
import { ENCODERS, findPeak, type Scaling, saturationDb } from './encode.ts';
import { IWRF_ENCODINGS, type IwrfEncoding, PULSE, SCAN_MODE } from './layout.ts';
import { listStoredPulses, type StoredPulse, type WriteOptions } from './stored-pulses.ts';

const SCAN_MODES = { ppi: SCAN_MODE.sector, rhi: SCAN_MODE.rhi, pointing: SCAN_MODE.pointing } as const;

interface RayToWrite {
  readonly geometry: Geometry;
  readonly sweepNumber: number;
  readonly ray: number;
  readonly dwell: Dwell;
  readonly pulses: readonly StoredPulse[];
  readonly isCohered: boolean;
  readonly encoding: IwrfEncoding;
  readonly scaling: Scaling;
  readonly firstCounter: number;
}

export function writeVolume(path: string, volume: Volume, options: WriteOptions): void {
  const partPath = `${path}.${process.pid}.part`;
  const descriptor = openSync(partPath, 'w');
  try {
    try {
      for (const bytes of listPackets(volume, options)) writeFileSync(descriptor, bytes);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partPath, path);
  } finally {
    rmSync(partPath, { force: true });
  }
}

function* listPackets({ info, sweeps }: Volume, options: WriteOptions): Generator<Buffer> {
  const { encoding = 'db-phase', burstPhaseDeg } = options;
  yield* openingPackets(info);
  let firstCounter = 0;
  for (const [sweepNumber, sweep] of sweeps.entries()) {
    const { geometry, iq } = sweep;
    if (!iq) throw new TypeError(`sweep ${sweepNumber} has no I/Q to write as IWRF`);
    yield calibrationPacket(iq.calibration, info.wavelengthM, geometry.timeMs[0] ?? info.startTimeMs);
    let stated: { pulseCount?: number; prtS?: number; scale?: number } = {};
    for (let ray = 0; ray < geometry.rayCount; ray++) {
      yield* iq.withDwell(
        ray,
        (dwell) => {
          const { pulseCount, prtS } = dwell;
          const pulses = listStoredPulses(dwell, firstCounter, options);
          const timeMs = geometry.timeMs[ray];
          const peak = findPeak(pulses.flatMap(({ channels }) => channels));
          const scaling = ENCODERS[encoding].scaling(peak);
          const packets: Buffer[] = [];
          if (pulseCount !== stated.pulseCount || prtS !== stated.prtS)
            packets.push(processingPacket(sweep, dwell, options, timeMs));
          if (encoding === 'vaisala16' && scaling.scale !== stated.scale)
            packets.push(saturationPacket(saturationDb(peak), timeMs));
          packets.push(
            pulsePackets({
              geometry,
              sweepNumber,
              ray,
              dwell,
              pulses,
              isCohered: !burstPhaseDeg,
              encoding,
              scaling,
              firstCounter,
            }),
          );
          stated = { pulseCount, prtS, scale: scaling.scale };
          firstCounter += pulses.length;
          return packets;
        },
        PULSE_MODES,
      );
    }
  }
}

function pulsePackets(written: RayToWrite): Buffer {
  const { geometry, ray, dwell, pulses, encoding, scaling } = written;
  const { gateCount, v } = dwell;
  const pulseCount = pulses.length;
  const channelBytes = 2 * gateCount * SAMPLE_TYPE_BYTES[encoding];
  const packetBytes = PULSE.sizeBytes + (v ? 2 : 1) * channelBytes;
  const bytes = Buffer.alloc(pulseCount * packetBytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = fillPacket(Buffer.alloc(PULSE.sizeBytes), PULSE.id, 0, sharedMembers(written));
  const stepDeg = rayStepDeg(geometry, ray) / pulseCount;
  for (const [pulse, stored] of pulses.entries()) {
    const start = pulse * packetBytes;
    const fromMiddle = pulse - (pulseCount - 1) / 2;
    const [turnDeg, riseDeg] =
      geometry.mode === 'rhi' ? [0, fromMiddle * stepDeg] : [fromMiddle * stepDeg, 0];
    header.copy(bytes, start);
    fillPacket(
      bytes.subarray(start, start + packetBytes),
      PULSE.id,
      geometry.timeMs[ray] + 1000 * stored.delayS,
      {
        ints: [
          [PULSE.counter, (written.firstCounter + pulse) | 0],
          [PULSE.polarisation, stored.polarisation],
        ],
        floats: [
          [PULSE.azimuth, compassDeg(geometry.azimuthDeg[ray] + turnDeg)],
          [PULSE.elevation, geometry.elevationDeg[ray] + riseDeg],
          [PULSE.prt, stored.sincePreviousS],
          [PULSE.nextPrt, stored.untilNextS],
          [PULSE.burstPhase, stored.burstPhaseDeg],
          [PULSE.burstPhase + 4, stored.burstPhaseDeg],
        ],
      },
    );
    for (const [index, channel] of stored.channels.entries()) {
      const at = start + PULSE.sizeBytes + index * channelBytes;
      ENCODERS[encoding].write(view, at, channel, 0, gateCount, scaling);
    }
  }
  return bytes;
}

function sharedMembers({ geometry, sweepNumber, dwell, isCohered, encoding, scaling }: RayToWrite): Members {
  const { gateCount, v } = dwell;
  const channelCount = v ? 2 : 1;
  const isRhi = geometry.mode === 'rhi';
  return {
    ints: [
      [PULSE.scanMode, SCAN_MODES[geometry.mode]],
      [PULSE.sweepNumber, sweepNumber],
      [PULSE.gateCount, gateCount],
      [PULSE.channelCount, channelCount],
      [PULSE.encoding, IWRF_ENCODINGS.indexOf(encoding) + 1],
      [PULSE.cohered, Number(isCohered)],
      [PULSE.valueCount, 2 * gateCount * channelCount],
      [PULSE.channelStarts + 4, v ? 2 * gateCount : 0],
    ],
    floats: [
      [PULSE.fixedElevation, isRhi ? undefined : geometry.fixedAngleDeg],
      [PULSE.fixedAzimuth, isRhi ? geometry.fixedAngleDeg : undefined],
      [PULSE.scale, scaling.scale],
      [PULSE.bias, scaling.bias],
      [PULSE.firstGate, geometry.firstGateM],
      [PULSE.gateSpacing, geometry.gateSpacingM],
    ],
  };
}

/** How far the antenna moves during a ray: as far as to its nearer neighbour. */
function rayStepDeg(geometry: Geometry, ray: number): number {
  if (geometry.mode === 'pointing') return 0;
  const anglesDeg = scanAnglesDeg(geometry);
  const stepsDeg = [anglesDeg[ray] - anglesDeg[ray - 1], anglesDeg[ray + 1] - anglesDeg[ray]]
    .filter(Number.isFinite)
    .map((stepDeg) => wrapDeg(stepDeg));
  return stepsDeg.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0;
}
