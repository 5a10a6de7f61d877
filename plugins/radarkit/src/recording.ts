import type { DamageLog } from '@echosift/bytes';
import { signedElevationDeg } from '@echosift/bytes';
import { LIMITS, type Reporter, type Scan, type Source } from '@echosift/core';
import {
  channelAfterChannel,
  HeaderWindow,
  openPulses,
  type Pulse,
  type PulseSetup,
  storedSamples,
} from '@echosift/pulses';
import type { RayOptions } from '@echosift/pulses/options';
import { type FileHeader, readFileHeader } from './file-header.ts';
import { POINTING, PULSE } from './layout.ts';

const MIN_GATE_M = 0.01;
const MAX_GATE_M = 10_000;

interface Gates {
  readonly count: number;
  readonly sizeM: number;
  readonly sampleBytes: number;
  readonly setup: PulseSetup;
}

export function openRadarKit(source: Source, options: RayOptions, report: Reporter): Scan {
  const header = readFileHeader(source);
  if (header.waveform.filterCount > 1)
    report.warn(
      `the waveform has ${header.waveform.filterCount} filters; the first one's calibration is used at all ranges`,
    );
  report.note(
    "RadarKit's own processor gives velocity and PhiDP the other sign. " +
      'To agree with it, the radar profile needs "velocity: { sign: -1 }" and "phase: { sign: -1 }"',
  );
  return openPulses(source.name, options, report, (damage) => ({
    pulses: assignPrts(readPulses(source, header, damage), header.prtsS),
    describe: () => header.info,
  }));
}

/** Nothing marks the start of a pulse, so reading ends at the first header that makes no sense. */
function* readPulses(source: Source, header: FileHeader, damage: DamageLog): Generator<Pulse> {
  const { pulseHeaderBytes, pointing } = header.layout;
  const window = new HeaderWindow(source);
  const { view } = window;
  let gates: Gates | undefined;
  // A pulse is whole only if a valid header follows it.
  let held: Pulse | undefined;
  let offset = header.waveform.endBytes;
  while (offset + pulseHeaderBytes <= source.sizeBytes) {
    const at = window.show(offset, pulseHeaderBytes);
    const count = view.getUint32(at + (header.isFiltered ? PULSE.filteredGates : PULSE.rawGates), true);
    const sizeM = view.getFloat32(at + pointing + POINTING.gateSize, true);
    if (!(count > 0 && count <= LIMITS.gatesPerRay && sizeM >= MIN_GATE_M && sizeM <= MAX_GATE_M)) {
      const wanted = `wanted a pulse of 1 to ${LIMITS.gatesPerRay} gates`;
      return damage.reportLoss(
        `byte ${offset}: ${wanted}, found ${count} of ${sizeM} m; the rest of the file is left out`,
      );
    }
    if (held) yield held;
    held = undefined;
    if (gates?.count !== count || gates.sizeM !== sizeM) gates = describeGates(source, header, count, sizeM);
    if (offset + pulseHeaderBytes + gates.sampleBytes > source.sizeBytes) break;
    held = readPulse(view, at, header, gates.setup, offset + pulseHeaderBytes);
    offset += pulseHeaderBytes + gates.sampleBytes;
  }
  if (held) yield held;
  if (offset < source.sizeBytes) damage.reportLoss(`the file is cut inside the pulse at byte ${offset}`);
  if (offset > source.sizeBytes) damage.reportLoss('the file is cut before its first pulse');
}

/** A pulse does not state its PRT. Of two, it gets the one nearer to the time until the next pulse. */
function* assignPrts(
  pulses: Iterable<Pulse>,
  [firstS, secondS = firstS]: readonly number[],
): Generator<Pulse> {
  if (firstS === secondS) return yield* pulses;
  let previous: Pulse | undefined;
  // The last pulse has no next one, and takes the PRT of the last but two. That suits both staggering and blocks.
  let recentS = [firstS, firstS];
  for (const pulse of pulses) {
    if (previous) {
      const intervalS = (pulse.timeMs - previous.timeMs) / 1000;
      const prtS = Math.abs(intervalS - firstS) <= Math.abs(intervalS - secondS) ? firstS : secondS;
      recentS = [recentS[1], prtS];
      yield { ...previous, prtS };
    }
    previous = pulse;
  }
  if (previous) yield { ...previous, prtS: recentS[0] };
}

function describeGates(source: Source, header: FileHeader, count: number, sizeM: number): Gates {
  const layout = channelAfterChannel(header.isFiltered ? 'float32' : 'int16', {
    channels: 2,
    gates: count,
    burstGates: 0,
  });
  const setup = {
    gateCount: count,
    firstGateM: 0,
    gateSpacingM: sizeM * header.gatesPerSample,
    dualPolarisation: true,
    calibration: header.calibration(sizeM),
    store: storedSamples(source, layout),
    isStaggered: header.prtsS.length > 1,
  };
  return { count, sizeM, sampleBytes: layout.sizeBytes, setup };
}

function readPulse(
  view: DataView,
  at: number,
  header: FileHeader,
  setup: PulseSetup,
  position: number,
): Pulse {
  const { prtsS, mode, fixedAngleDeg, layout } = header;
  const stampMs =
    1000 * view.getUint32(at + PULSE.seconds, true) + view.getUint32(at + PULSE.microseconds, true) / 1000;
  return {
    setup,
    position,
    scale: 1,
    bias: 0,
    timeMs: stampMs || 1000 * view.getFloat64(at + PULSE.time, true),
    prtS: prtsS[0],
    azimuthDeg: view.getFloat32(at + layout.pointing + POINTING.azimuth, true),
    elevationDeg: signedElevationDeg(view.getFloat32(at + layout.pointing + POINTING.elevation, true)),
    counter: view.getUint32(at + PULSE.counter, true),
    mode,
    fixedAngleDeg,
  };
}
