import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { compassDeg, type Dwell, type Geometry, scanAnglesDeg, type Volume, wrapDeg } from '@echosift/core';
import { SAMPLE_TYPE_BYTES } from '@echosift/pulses';
import {
  calibrationPacket,
  fillPacket,
  type Members,
  openingPackets,
  processingPacket,
  saturationPacket,
} from './build-packets.ts';
import { ENCODERS, peakOf, type Scaling, saturationDb } from './encode.ts';
import { IWRF_ENCODINGS, type IwrfEncoding, PULSE, SCAN_MODE, SENT_TOGETHER } from './layout.ts';

const SCAN_MODES = { ppi: SCAN_MODE.sector, rhi: SCAN_MODE.rhi, pointing: SCAN_MODE.pointing } as const;
const SENT_H = 1;

interface RayToWrite {
  readonly geometry: Geometry;
  readonly sweepNumber: number;
  readonly ray: number;
  readonly dwell: Dwell;
  readonly encoding: IwrfEncoding;
  readonly scaling: Scaling;
  readonly firstCounter: number;
}

export function writeVolume(path: string, volume: Volume, encoding: IwrfEncoding): void {
  const partPath = `${path}.${process.pid}.part`;
  const descriptor = openSync(partPath, 'w');
  try {
    try {
      for (const bytes of packetsOf(volume, encoding)) writeFileSync(descriptor, bytes);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partPath, path);
  } finally {
    rmSync(partPath, { force: true });
  }
}

function* packetsOf({ info, sweeps }: Volume, encoding: IwrfEncoding): Generator<Buffer> {
  yield* openingPackets(info);
  let firstCounter = 0;
  for (const [sweepNumber, sweep] of sweeps.entries()) {
    const { geometry, iq } = sweep;
    if (!iq) throw new TypeError(`sweep ${sweepNumber} has no I/Q to write as IWRF`);
    yield calibrationPacket(iq.calibration, info.wavelengthM, geometry.timeMs[0] ?? info.startTimeMs);
    let stated: { pulseCount?: number; prtS?: number; scale?: number } = {};
    for (let ray = 0; ray < geometry.rayCount; ray++) {
      yield* iq.withDwell(ray, (dwell) => {
        const { pulseCount, prtS, h, v } = dwell;
        const timeMs = geometry.timeMs[ray];
        const peak = peakOf(v ? [h, v] : [h]);
        const scaling = ENCODERS[encoding].scaling(peak);
        const packets: Buffer[] = [];
        if (pulseCount !== stated.pulseCount || prtS !== stated.prtS)
          packets.push(processingPacket(sweep, dwell, timeMs));
        if (encoding === 'vaisala16' && scaling.scale !== stated.scale)
          packets.push(saturationPacket(saturationDb(peak), timeMs));
        packets.push(pulsePackets({ geometry, sweepNumber, ray, dwell, encoding, scaling, firstCounter }));
        stated = { pulseCount, prtS, scale: scaling.scale };
        firstCounter += pulseCount;
        return packets;
      });
    }
  }
}

function pulsePackets(written: RayToWrite): Buffer {
  const { geometry, ray, dwell, encoding, scaling } = written;
  const { pulseCount, gateCount, prtS, h, v } = dwell;
  const channels = v ? [h, v] : [h];
  const channelBytes = 2 * gateCount * SAMPLE_TYPE_BYTES[encoding];
  const packetBytes = PULSE.sizeBytes + channels.length * channelBytes;
  const bytes = Buffer.alloc(pulseCount * packetBytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = fillPacket(Buffer.alloc(PULSE.sizeBytes), PULSE.id, 0, sharedMembers(written));
  const stepDeg = rayStepDeg(geometry, ray) / pulseCount;
  for (let pulse = 0; pulse < pulseCount; pulse++) {
    const start = pulse * packetBytes;
    const fromMiddle = pulse - (pulseCount - 1) / 2;
    const [turnDeg, riseDeg] =
      geometry.mode === 'rhi' ? [0, fromMiddle * stepDeg] : [fromMiddle * stepDeg, 0];
    header.copy(bytes, start);
    fillPacket(
      bytes.subarray(start, start + packetBytes),
      PULSE.id,
      geometry.timeMs[ray] + 1000 * fromMiddle * prtS,
      {
        ints: [[PULSE.counter, (written.firstCounter + pulse) | 0]],
        floats: [
          [PULSE.azimuth, compassDeg(geometry.azimuthDeg[ray] + turnDeg)],
          [PULSE.elevation, geometry.elevationDeg[ray] + riseDeg],
        ],
      },
    );
    for (const [index, channel] of channels.entries()) {
      const at = start + PULSE.sizeBytes + index * channelBytes;
      ENCODERS[encoding].write(view, at, channel, pulse * gateCount, (pulse + 1) * gateCount, scaling);
    }
  }
  return bytes;
}

function sharedMembers({ geometry, sweepNumber, dwell, encoding, scaling }: RayToWrite): Members {
  const { gateCount, prtS, v } = dwell;
  const channelCount = v ? 2 : 1;
  const isRhi = geometry.mode === 'rhi';
  return {
    ints: [
      [PULSE.scanMode, SCAN_MODES[geometry.mode]],
      [PULSE.sweepNumber, sweepNumber],
      [PULSE.gateCount, gateCount],
      [PULSE.channelCount, channelCount],
      [PULSE.encoding, IWRF_ENCODINGS.indexOf(encoding) + 1],
      [PULSE.polarisation, v ? SENT_TOGETHER : SENT_H],
      [PULSE.cohered, 1],
      [PULSE.valueCount, 2 * gateCount * channelCount],
      [PULSE.channelStarts + 4, v ? 2 * gateCount : 0],
    ],
    floats: [
      [PULSE.fixedElevation, isRhi ? undefined : geometry.fixedAngleDeg],
      [PULSE.fixedAzimuth, isRhi ? geometry.fixedAngleDeg : undefined],
      [PULSE.prt, prtS],
      [PULSE.nextPrt, prtS],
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
