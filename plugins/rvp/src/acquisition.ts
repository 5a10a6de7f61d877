import { positive } from '@echosift/bytes';
import { InputError, type IqCalibration, type Source } from '@echosift/core';
import {
  channelAfterChannel,
  type PulseSetup,
  storedBurst,
  storedSamples,
  unhandledMode,
} from '@echosift/pulses';
import type { Block } from './blocks.ts';

const POLARISATION = { h: 0, v: 1, alternating: 2, simultaneous: 3 } as const;
/** The major mode that NEXRAD uses for SZ-2. */
const SZ2_MODE = 15;
const RANDOM_PHASE = 1;
/** The `iPolarBits` of an H pulse, as LROSE reads them. */
const H_BITS = 1;
const MASK_WORD_BITS = 16;

/** The settings in the block before the pulses. */
export interface Acquisition {
  readonly info: Block;
  readonly tickS: number;
  /** The amplitude of a sample of 1, in the root of milliwatts. */
  readonly scale: number;
  readonly sweepNumber: number | undefined;
}

export interface SampleCounts {
  readonly channels: number;
  readonly gates: number;
  readonly burstGates: number;
}

export function readAcquisition(file: string, info: Block): Acquisition {
  const place = `byte ${info.startBytes}`;
  const phaseSequence = info.number('iPhaseModSeq');
  if (phaseSequence && phaseSequence !== RANDOM_PHASE)
    throw unhandledMode(file, 'phase coding (SZ)', `its iPhaseModSeq is ${phaseSequence}`);
  if (info.number('iMajorMode') === SZ2_MODE)
    throw unhandledMode(file, 'phase coding (SZ)', `its iMajorMode is ${SZ2_MODE} (SZ-2)`);
  if (info.text('fDBzCalib[1]') !== undefined)
    throw new InputError(file, 'was recorded with hybrid pulses, which are not handled', place);
  const clockMhz = positive(info.number('fSyClkMHz')) ?? positive(info.number('fAqClkMHz'));
  if (!clockMhz)
    throw new InputError(file, 'wanted fSyClkMHz or fAqClkMHz, the clock that counts the PRT', place);
  const saturationDbm = info.number('fSaturationDBM');
  if (saturationDbm === undefined)
    throw new InputError(file, 'wanted fSaturationDBM, the scale of the samples', place);
  return {
    info,
    tickS: 1e-6 / clockMhz,
    scale: 10 ** (saturationDbm / 20),
    sweepNumber: info.number('taskID.iSweep'),
  };
}

export function buildSetup(
  source: Source,
  info: Block,
  counts: SampleCounts,
  warn: (message: string) => void,
): PulseSetup {
  const polarisation = info.number('iPolarization');
  const isDual = counts.channels === 2;
  if (isDual && (polarisation === POLARISATION.h || polarisation === POLARISATION.v))
    throw unhandledMode(
      source.name,
      'LDR mode',
      `its iPolarization is ${polarisation}, and it has two channels`,
    );
  const alternates = polarisation === POLARISATION.alternating;
  if (isDual && !alternates && polarisation !== POLARISATION.simultaneous)
    warn('the file does not say what its channels are; they are taken as H and V, sent together');
  if (polarisation === POLARISATION.v)
    warn('the radar sent and received V alone; its moments get the names of H');
  const layout = channelAfterChannel('vaisala16', counts);
  return {
    gateCount: counts.gates,
    ...readRanges(source.name, info, counts.gates),
    dualPolarisation: isDual,
    calibration: readCalibration(info, alternates && !isDual),
    store: storedSamples(source, layout),
    burst: storedBurst(source, layout, counts.burstGates),
    receivers: alternates ? 'unknown' : undefined,
    hCode: H_BITS,
    phaseMode: info.number('iPhaseModSeq') === RANDOM_PHASE ? 'random' : undefined,
    // As in LROSE. The echo overrules this where it shows otherwise.
    isCohered: true,
    dwellPulses: info.number('iSampleSize'),
    clockStepMs: 1,
  };
}

/** The file has one reflectivity calibration, so V gets the one that leaves ZDR as the ratio of the powers. */
function readCalibration(info: Block, sharesReceiver: boolean): IqCalibration {
  const [noiseHDb, secondDb] = info.numbers('fNoiseDBm').map((db) => (Number.isFinite(db) ? db : undefined));
  // One receiver serves both polarisations when they alternate.
  const noiseVDb = sharesReceiver ? noiseHDb : secondDb;
  const baseHDbz = info.number('fDBzCalib');
  const knowsAll = baseHDbz !== undefined && noiseHDb !== undefined && noiseVDb !== undefined;
  return { noiseHDb, noiseVDb, baseHDbz, baseVDbz: knowsAll ? baseHDbz + noiseVDb - noiseHDb : baseHDbz };
}

/** The burst takes the place of the mask's first bin, so the gates start at its second. */
function readRanges(
  file: string,
  info: Block,
  gateCount: number,
): Pick<PulseSetup, 'firstGateM' | 'gateSpacingM'> {
  const place = `byte ${info.startBytes}`;
  const binM = positive(info.number('fRangeMaskRes'));
  const bins = info
    .numbers('iRangeMask')
    .flatMap((word, index) =>
      Array.from({ length: MASK_WORD_BITS }, (_, bit) => bit)
        .filter((bit) => (word >> bit) & 1)
        .map((bit) => index * MASK_WORD_BITS + bit),
    )
    .slice(0, gateCount + 1);
  if (!binM || bins.length < 2)
    throw new InputError(file, 'wanted fRangeMaskRes and an iRangeMask of at least two bins', place);
  const step = bins[1] - bins[0];
  const uneven = bins.findIndex((bin, index) => bin !== bins[0] + index * step);
  if (uneven >= 0) {
    const found = `its range mask changes step at ${bins[uneven] * binM} m`;
    throw new InputError(file, `wanted evenly spaced gates, but ${found}`, place);
  }
  return { firstGateM: bins[1] * binM, gateSpacingM: step * binM };
}
