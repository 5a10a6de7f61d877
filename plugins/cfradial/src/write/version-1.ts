import type { ScanWriter, WriterContext } from '@echosift/core';
import { chunkRowsFor, type DatasetData, type GroupData, Hdf5Writer } from '@echosift/hdf5/write';
import {
  along,
  beamWidthMembers,
  endTimeMs,
  forEachRay,
  globalAttributes,
  isoSeconds,
  type Member,
  rangeMember,
  rayMembers,
  type SweepFrame,
  siteMembers,
  sweepModeOf,
} from './coordinates.ts';
import { FieldVariables } from './field-variables.ts';

const STRING_LENGTH = 32;
const DIMENSION = { time: 0, range: 1, sweep: 2, stringLength: 3, others: 4 };

export function openVersion1(context: WriterContext): ScanWriter {
  const file = new Hdf5Writer(context.createPath('.nc'));
  const frames: SweepFrame[] = [];
  let variables: FieldVariables | undefined;
  return {
    write(sweep): void {
      const { geometry, nyquistMps, prtS } = sweep;
      // Chunks of whole rays of the first sweep serve both layouts, so the choice can wait for the last.
      const chunkLength = chunkRowsFor(geometry.rayCount, geometry.gateCount) * geometry.gateCount;
      variables ??= new FieldVariables(file, chunkLength, 1, context);
      frames.push({ geometry, nyquistMps, prtS });
      variables.append(sweep);
    },
    finish: () => file.finish(rootOf(context, frames, variables)),
    abort: () => file.close(),
  };
}

function rootOf(
  context: WriterContext,
  frames: readonly SweepFrame[],
  variables: FieldVariables | undefined,
): GroupData {
  const { scan } = context;
  const geometries = frames.map(({ geometry }) => geometry);
  const longest = geometries.reduce((most, geometry) =>
    geometry.gateCount > most.gateCount ? geometry : most,
  );
  const differIn = (key: 'gateCount' | 'firstGateM' | 'gateSpacingM'): boolean =>
    geometries.some((geometry) => geometry[key] !== longest[key]);
  const differInRanges = differIn('firstGateM') || differIn('gateSpacingM');
  const isRagged = differInRanges || differIn('gateCount');
  if (differInRanges) {
    context.note(
      'the sweeps differ in gate spacing, which Py-ART and xradar overlook in CfRadial 1; for them, use --format cfradial2',
    );
  }
  const gateCounts = forEachRay(frames, ({ geometry }) => geometry.gateCount);
  const pointCount = gateCounts.reduce((sum, count) => sum + count, 0);
  const fields = isRagged
    ? variables?.end([pointCount], ['n_points'])
    : variables?.end([gateCounts.length, longest.gateCount], ['time', 'range']);
  const conventions = {
    Conventions: 'CF/Radial instrument_parameters radar_parameters',
    version: '1.4',
    n_gates_vary: String(isRagged),
  };
  return {
    attributes: globalAttributes(context, conventions),
    members: [
      ...rayMembers(scan, frames, DIMENSION.time),
      rangeMember(longest, DIMENSION.range),
      ...sweepMembers(frames),
      ['string_length', { shape: [STRING_LENGTH], dimensionId: DIMENSION.stringLength }],
      ['time_coverage_start', characters([isoSeconds(scan.startTimeMs)])],
      ['time_coverage_end', characters([isoSeconds(endTimeMs(scan, frames))])],
      ...(isRagged ? raggedMembers(frames, gateCounts, pointCount) : []),
      ...siteMembers(scan, DIMENSION.others + Number(isRagged)),
      ...beamWidthMembers(scan),
      ...(fields ?? []),
    ],
  };
}

/** One text, or with `dimension` one for each step of it. */
function characters(texts: readonly string[], dimension?: string): DatasetData {
  const content = { characters: Buffer.from(texts.map((text) => text.padEnd(STRING_LENGTH, '\0')).join('')) };
  if (dimension === undefined) return { shape: [STRING_LENGTH], dimensions: ['string_length'], content };
  return { shape: [texts.length, STRING_LENGTH], dimensions: [dimension, 'string_length'], content };
}

/** Where each of these runs starts when they follow one another. */
function startsOf(lengths: readonly number[]): Int32Array {
  const starts = new Int32Array(lengths.length);
  for (let run = 1; run < lengths.length; run++) starts[run] = starts[run - 1] + lengths[run - 1];
  return starts;
}

function sweepMembers(frames: readonly SweepFrame[]): Member[] {
  const geometries = frames.map(({ geometry }) => geometry);
  const firstRays = startsOf(geometries.map(({ rayCount }) => rayCount));
  return [
    ['sweep', { shape: [frames.length], dimensionId: DIMENSION.sweep }],
    ['sweep_number', along('sweep', Int32Array.from(frames.keys()))],
    ['sweep_mode', characters(geometries.map(sweepModeOf), 'sweep')],
    [
      'fixed_angle',
      along(
        'sweep',
        Float32Array.from(geometries, ({ fixedAngleDeg }) => fixedAngleDeg),
        { units: 'degrees' },
      ),
    ],
    ['sweep_start_ray_index', along('sweep', firstRays)],
    [
      'sweep_end_ray_index',
      along(
        'sweep',
        firstRays.map((first, sweep) => first + geometries[sweep].rayCount - 1),
      ),
    ],
  ];
}

function raggedMembers(
  frames: readonly SweepFrame[],
  gateCounts: readonly number[],
  pointCount: number,
): Member[] {
  if (pointCount >= 2 ** 31)
    throw new RangeError(`CfRadial 1 cannot count ${pointCount} gates; use --format cfradial2`);
  const metres = (key: 'firstGateM' | 'gateSpacingM'): DatasetData =>
    along('time', Float64Array.from(forEachRay(frames, ({ geometry }) => geometry[key])), {
      units: 'meters',
    });
  return [
    ['n_points', { shape: [pointCount], dimensionId: DIMENSION.others }],
    ['ray_n_gates', along('time', Int32Array.from(gateCounts))],
    ['ray_start_index', along('time', startsOf(gateCounts))],
    ['ray_start_range', metres('firstGateM')],
    ['ray_gate_spacing', metres('gateSpacingM')],
  ];
}
