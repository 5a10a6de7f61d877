import { signedElevationDeg } from '@echosift/bytes';
import { checkSweepSize, InputError, type Reporter, type Scan, type Source } from '@echosift/core';
import { type Container, openContainer } from '@echosift/hdf5/read';
import { openPulses, type Pulse, type PulseSetup } from '@echosift/pulses';
import type { RayOptions } from '@echosift/pulses/options';
import { MAX_FINE_CLOCK_STEP_MS, originMs, steadyAngleDeg } from '../settings.ts';
import {
  type Coordinate,
  clockStepMs,
  countWholeRows,
  DEGREES,
  NO_UNIT,
  type PulseGrid,
  readCoordinate,
  readRanges,
  SECONDS,
  statedOriginMs,
} from './coordinates.ts';
import type { ArraysLayout } from './layout.ts';
import { arrayStore, channelArrays, checkShape } from './samples.ts';

/** Deflate packs no tighter, so a larger claim is of samples that were never written. */
const MAX_SAMPLES_PER_BYTE = 1032;

export async function openArrays(
  source: Source,
  layout: ArraysLayout,
  options: RayOptions,
  report: Reporter,
): Promise<Scan> {
  const file = await openContainer(source);
  const channels = (layout.v ? [layout.h, layout.v] : [layout.h]).map((names) => channelArrays(file, names));
  const [
    {
      shape,
      variables: [{ path }],
    },
  ] = channels;
  for (const channel of channels) checkShape(file, channel.variables[0], channel.shape, shape);
  const gateCount = shape[shape.length - 1];
  const grid = { rows: shape[0], rowPulses: shape.length === 3 ? shape[1] : 1 };
  checkSweepSize(file.name, path, 1, gateCount);
  const wholeRows = Math.min(
    ...channels.flatMap(({ variables }) => variables.map((variable) => countWholeRows(file, variable))),
  );
  const pulseCount = wholeRows * grid.rowPulses;
  if (pulseCount * gateCount > MAX_SAMPLES_PER_BYTE * source.sizeBytes)
    throw new InputError(
      file.name,
      `claims ${shape.join(' x ')} samples, which ${source.sizeBytes} bytes cannot hold`,
      path,
    );
  const time = layout.time === undefined ? undefined : readCoordinate(file, layout.time, SECONDS, grid);
  const setup = {
    gateCount,
    ...readRanges(file, layout.range, gateCount),
    dualPolarisation: channels.length === 2,
    calibration: {},
    store: arrayStore(file, channels, wholeRows),
    hCode: layout['h-code'],
    isPrtOrderUnknown: time?.span !== 1 || clockStepMs(file, time) > MAX_FINE_CLOCK_STEP_MS,
    dwellPulses: grid.rowPulses,
    clockStepMs: time?.span === 1 ? clockStepMs(file, time) : 0,
  };
  const startMs = (time && statedOriginMs(file, time)) ?? originMs(layout, report);
  return openPulses(file.name, options, report, (damage) => {
    if (file.truncation) damage.reportLoss(`the file ${file.truncation}`);
    return {
      pulses: readPulses({ file, layout, grid, setup, pulseCount, time, startMs }),
      describe: () => ({ format: `I/Q arrays in ${file.format}` }),
    };
  });
}

interface Arrays {
  readonly file: Container;
  readonly layout: ArraysLayout;
  readonly grid: PulseGrid;
  readonly setup: PulseSetup;
  readonly pulseCount: number;
  readonly time: Coordinate | undefined;
  readonly startMs: number;
}

function* readPulses({ file, layout, grid, setup, pulseCount, time, startMs }: Arrays): Generator<Pulse> {
  const prt = readCoordinate(file, layout.prt, SECONDS, grid);
  const [azimuth, elevation] = [layout.azimuth, layout.elevation].map((setting) =>
    createAngleReader(file, setting, grid),
  );
  const [sweepNumber, polarisation] = [layout['sweep-number'], layout.polarisation].map((name) =>
    name === undefined ? undefined : readCoordinate(file, name, NO_UNIT, grid),
  );
  const burstName = layout['burst-phase'];
  const burstPhase = burstName === undefined ? undefined : readCoordinate(file, burstName, DEGREES, grid);
  let firstMs: number | undefined;
  let countedMs = 0;
  for (let pulse = 0; pulse < pulseCount; pulse++) {
    const prtS = prt.at(pulse);
    // A time that several pulses share is that of the first.
    if (time && pulse % time.span === 0) countedMs = 0;
    const timeMs = startMs + 1000 * (time?.at(pulse) ?? 0) + countedMs;
    countedMs += 1000 * prtS || 0;
    firstMs ??= timeMs;
    yield {
      setup,
      position: pulse,
      scale: 1,
      bias: 0,
      timeMs,
      prtS,
      azimuthDeg: azimuth(pulse, timeMs - firstMs),
      elevationDeg: signedElevationDeg(elevation(pulse, timeMs - firstMs)),
      sweepNumber: sweepNumber?.at(pulse),
      polarisationCode: polarisation?.at(pulse),
      burstPhaseDeg: burstPhase?.at(pulse),
    };
  }
}

function createAngleReader(
  file: Container,
  setting: ArraysLayout['azimuth'],
  grid: PulseGrid,
): (pulse: number, elapsedMs: number) => number {
  if (typeof setting === 'object') return (_pulse, elapsedMs) => steadyAngleDeg(setting, elapsedMs);
  return readCoordinate(file, setting, DEGREES, grid).at;
}
