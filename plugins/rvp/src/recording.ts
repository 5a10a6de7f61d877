import { type DamageLog, positive, signedElevationDeg } from '@echosift/bytes';
import { InputError, LIMITS, type Reporter, type Scan, type Source } from '@echosift/core';
import { openPulses, type Pulse, type PulseSetup, type Recording } from '@echosift/pulses';
import type { RayOptions } from '@echosift/pulses/options';
import { type Acquisition, buildSetup, readAcquisition, type SampleCounts } from './acquisition.ts';
import { type Block, Blocks } from './blocks.ts';

const BURST_GATES = 2;
/** In the first word of `uiqOnce`, it says that the second holds another number of burst samples. */
const BURST_COUNT_FOLLOWS = '9999';
const SAMPLE_BYTES = 4;
const DEG_PER_CODE = 360 / 65_536;
const DATA_GAP_FLAG = 2;

export function openRvp(source: Source, options: RayOptions, report: Reporter): Scan {
  return openPulses(source.name, options, report, (damage) => readRecording(source, damage));
}

function readRecording(source: Source, damage: DamageLog): Recording {
  let acquisition: Acquisition | undefined;

  function* pulses(): Generator<Pulse> {
    const setups = new Map<string, PulseSetup>();
    for (const { block, counts } of readWholeBlocks(source, damage)) {
      if (!counts) {
        acquisition = readAcquisition(source.name, block);
        setups.clear();
        continue;
      }
      if (!acquisition)
        throw new InputError(source.name, 'wanted a whole PulseInfo block before the first pulse');
      const key = `${counts.channels} ${counts.gates} ${counts.burstGates}`;
      const setup = setups.get(key) ?? buildSetup(source, acquisition.info, counts, damage.remark);
      setups.set(key, setup);
      yield readPulse(block, setup, acquisition);
    }
  }

  return {
    pulses: pulses(),
    describe() {
      const wavelengthCm = positive(acquisition?.info.number('fWavelengthCM'));
      const radarName = acquisition?.info.text('sSiteName') || undefined;
      return {
        format: 'Vaisala RVP time series',
        radarName,
        wavelengthM: wavelengthCm && wavelengthCm / 100,
      };
    },
  };
}

/** Each block, with its samples' counts if it is a pulse's. A pulse is whole only if the next block follows it directly. */
function* readWholeBlocks(
  source: Source,
  damage: DamageLog,
): Generator<{ block: Block; counts?: SampleCounts }> {
  const blocks = new Blocks(source);
  for (let block = blocks.from(0); block; ) {
    const counts = block.kind === 'pulse' ? readSampleCounts(block) : undefined;
    const sampleBytes = counts ? SAMPLE_BYTES * counts.channels * (counts.gates + counts.burstGates) : 0;
    const end = block.endBytes + sampleBytes;
    const adjoining = end < source.sizeBytes ? blocks.at(end) : undefined;
    const next: Block | undefined = adjoining ?? blocks.from(block.endBytes);
    const fits = adjoining !== undefined || (!next && end <= source.sizeBytes);
    if (block.kind === 'info' || (counts && fits)) yield { block, counts };
    if (!adjoining && next)
      damage.reportLoss(
        `byte ${block.startBytes}: a damaged pulse is left out, up to byte ${next.startBytes}`,
      );
    if (!next && end !== source.sizeBytes)
      damage.reportLoss(`the file is cut inside the pulse at byte ${fits ? end : block.startBytes}`);
    block = next;
  }
}

function readSampleCounts(header: Block): SampleCounts | undefined {
  const channels = header.number('iVIQPerBin');
  const declaresBurst = header.text('uiqOnce.iLong')?.startsWith(`${BURST_COUNT_FOLLOWS} `);
  const burstGates = declaresBurst ? header.numbers('uiqOnce.iLong')[1] : BURST_GATES;
  const gates = (header.number('iNumVecs') ?? 0) - burstGates;
  const isCount = (count: number): boolean =>
    Number.isInteger(count) && count >= 0 && count <= LIMITS.gatesPerRay;
  const isValid = (channels === 1 || channels === 2) && isCount(burstGates) && isCount(gates) && gates > 0;
  return isValid ? { channels, gates, burstGates } : undefined;
}

function readPulse(header: Block, setup: PulseSetup, { tickS, scale, sweepNumber }: Acquisition): Pulse {
  const required = (key: string): number => header.number(key) ?? Number.NaN;
  const fraction = header.number('iMSecUTC') ?? 0;
  const transmitCode = header.number('iTxPhase');
  return {
    setup,
    position: header.endBytes,
    scale,
    bias: 0,
    // LROSE's writer puts nanoseconds there.
    timeMs: 1000 * required('iTimeUTC') + (fraction < 1000 ? fraction : fraction / 1e6),
    prtS: (header.number('iPrevPRT') || required('iNextPRT')) * tickS,
    azimuthDeg: required('iAz') * DEG_PER_CODE,
    elevationDeg: signedElevationDeg(required('iEl') * DEG_PER_CODE),
    counter: header.number('iSeqNum'),
    followsLoss: ((header.number('iFlags') ?? 0) & DATA_GAP_FLAG) !== 0,
    sweepNumber,
    polarisationCode: header.number('iPolarBits'),
    phaseCode: setup.phaseMode === 'random' ? undefined : transmitCode,
    burstPhaseDeg: (header.number('RX[0].iBurstArg') || transmitCode || 0) * DEG_PER_CODE,
  };
}
