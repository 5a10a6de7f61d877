import type { DamageLog } from '@echosift/bytes';
import { signedElevationDeg } from '@echosift/bytes';
import type { Reporter, Scan, Source, SweepMode } from '@echosift/core';
import { openPulses, type Pulse, type PulseSetup, type Recording } from '@echosift/pulses';
import type { RayOptions } from '@echosift/pulses/options';
import { IWRF_ENCODINGS, PACKET, PHASE_MODE, PULSE } from './layout.ts';
import { type Metadata, withPacket } from './metadata.ts';
import { Packets } from './packets.ts';
import { Setups } from './setups.ts';

/** By `scan_mode`. The others, such as sun scans, are judged by the antenna's motion. */
const SWEEP_MODES: Readonly<Record<number, SweepMode | undefined>> = {
  1: 'ppi',
  3: 'rhi',
  4: 'pointing',
  8: 'ppi',
  9: 'rhi',
  12: 'pointing',
  14: 'rhi',
  15: 'ppi',
  16: 'rhi',
};

export function openIwrf(
  source: Source,
  options: RayOptions & { compressed?: boolean },
  report: Reporter,
): Scan {
  return openPulses(source.name, options, report, (damage) =>
    readRecording(source, options.compressed ?? false, damage),
  );
}

function readRecording(source: Source, isCompressed: boolean, damage: DamageLog): Recording {
  let metadata: Metadata = {};

  function* pulses(): Generator<Pulse> {
    const packet = new Packets(source, damage);
    const setups = new Setups(source, isCompressed, damage.remark);
    // A pulse is whole only if the next packet starts where it should.
    let held: Pulse | undefined;
    while (packet.next()) {
      if (held && !packet.followsDamage) yield held;
      held = undefined;
      if (packet.id !== PULSE.id) metadata = withPacket(metadata, packet, damage.reportLoss);
      else {
        const setup = setups.find(packet, metadata);
        held = setup && readPulse(packet, setup, metadata);
      }
    }
    if (held && !packet.followsDamage) yield held;
  }

  return {
    pulses: pulses(),
    describe() {
      const { radarName, site, wavelengthM, beamWidthDeg } = metadata;
      return { format: 'IWRF time series', radarName, site, wavelengthM, beamWidthDeg };
    },
  };
}

function readPulse(packet: Packets, setup: PulseSetup, metadata: Metadata): Pulse {
  const scanMode = packet.int(PULSE.scanMode);
  const mode = SWEEP_MODES[scanMode > 0 ? scanMode : (metadata.scanMode ?? 0)];
  const sweepNumber = packet.int(PULSE.sweepNumber);
  const elevationDeg = packet.float(PULSE.elevation) ?? Number.NaN;
  const encoding = IWRF_ENCODINGS[packet.int(PULSE.encoding) - 1];
  const isScaled = encoding !== 'float32' && encoding !== 'vaisala16';
  const vaisalaScale = encoding === 'vaisala16' ? (metadata.vaisalaScale ?? packet.positive(PULSE.scale)) : 1;
  const isRandom = metadata.phaseMode === PHASE_MODE.random;
  const transmitPhaseDeg = packet.float(PULSE.transmitPhase);
  return {
    setup,
    position: packet.offsetBytes + PULSE.sizeBytes,
    scale: isScaled ? (packet.float(PULSE.scale) ?? Number.NaN) : (vaisalaScale ?? 1),
    bias: isScaled ? (packet.float(PULSE.bias) ?? 0) : 0,
    timeMs: packet.long(PACKET.seconds) * 1000 + packet.int(PACKET.nanoseconds) / 1e6,
    prtS: packet.positive(PULSE.prt) ?? packet.positive(PULSE.nextPrt) ?? metadata.prtS ?? Number.NaN,
    azimuthDeg: packet.float(PULSE.azimuth) ?? (mode === 'pointing' ? 0 : Number.NaN),
    elevationDeg: signedElevationDeg(elevationDeg),
    counter: packet.long(PULSE.counter),
    sweepNumber: sweepNumber >= 0 ? sweepNumber : undefined,
    mode,
    fixedAngleDeg: readFixedAngleDeg(packet, mode),
    inTransition: packet.int(PULSE.inTransition) === 1,
    polarisationCode: packet.int(PULSE.polarisation),
    phaseCode: isRandom ? undefined : transmitPhaseDeg,
    burstPhaseDeg: packet.float(PULSE.burstPhase) || (isRandom ? transmitPhaseDeg : undefined),
  };
}

/** Writers that never set the fixed angle leave it at zero, so zero is left to the measured angles. */
function readFixedAngleDeg(packet: Packets, mode: SweepMode | undefined): number | undefined {
  if (!mode) return undefined;
  const fixedDeg = packet.float(mode === 'rhi' ? PULSE.fixedAzimuth : PULSE.fixedElevation);
  if (!fixedDeg || Math.abs(fixedDeg) > 360) return undefined;
  return mode === 'rhi' ? fixedDeg : signedElevationDeg(fixedDeg);
}
