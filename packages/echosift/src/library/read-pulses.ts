import {
  checkSweepSize,
  InputError,
  type IqCalibration,
  type Reporter,
  type Scan,
  type ScanInfo,
  type Source,
} from '@echosift/core';
import type { Pulse } from '@echosift/pulses';
import type { RayOptions } from '@echosift/pulses/options';

/** One pulse without its samples. */
export interface PulseHeader {
  /** Where its samples start in the file. */
  readonly offsetBytes: number;
  /** Milliseconds since 1970, UTC. */
  readonly timeMs: number;
  readonly prtS: number;
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
}

/** A file of I/Q. A pulse's samples are pairs of I and Q, for every gate of H and then for every gate of V. */
export interface PulseRecording {
  readonly info: Omit<ScanInfo, 'startTimeMs'>;
  readonly sampleType: 'int8' | 'int16' | 'int32' | 'float32' | 'float64';
  readonly byteOrder: 'little' | 'big';
  readonly dualPolarisation: boolean;
  readonly gateCount: number;
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  /** What is left out is estimated from the data, or taken from the radar's profile. */
  readonly calibration?: IqCalibration;
  /** In the file's order. They are read a sweep at a time, so a generator keeps memory small. */
  readonly pulses: Iterable<PulseHeader>;
}

/** Gathers pulses into rays and sweeps, as the built-in readers of I/Q do. Samples are read when a step asks. */
export async function readPulses(
  source: Source,
  recording: PulseRecording,
  options: RayOptions,
  report: Reporter,
): Promise<Scan> {
  const { channelAfterChannel, openPulses, storedSamples } = await import('@echosift/pulses');
  const {
    info,
    sampleType,
    dualPolarisation,
    gateCount,
    firstGateM,
    gateSpacingM,
    calibration = {},
  } = recording;
  checkSweepSize(source.name, 'header', 1, gateCount);
  if (gateCount === 0) throw new InputError(source.name, 'has pulses with no gates', 'header');
  const counts = { channels: dualPolarisation ? 2 : 1, gates: gateCount, burstGates: 0 };
  const layout = channelAfterChannel(sampleType, counts, recording.byteOrder === 'big');
  const store = storedSamples(source, layout);
  const setup = { gateCount, firstGateM, gateSpacingM, dualPolarisation, calibration, store };

  function* listPulses(warn: Reporter['warn']): Generator<Pulse> {
    for (const { offsetBytes, timeMs, prtS, azimuthDeg, elevationDeg } of recording.pulses) {
      if (offsetBytes + layout.sizeBytes > source.sizeBytes)
        return warn(`is cut in the pulse at byte ${offsetBytes}`);
      yield { setup, position: offsetBytes, scale: 1, bias: 0, timeMs, prtS, azimuthDeg, elevationDeg };
    }
  }
  return openPulses(source.name, options, report, (damage) => ({
    pulses: listPulses(damage.reportLoss),
    describe: () => info,
  }));
}
