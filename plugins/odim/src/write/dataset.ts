import { compassDeg, type Geometry, type ResultSweep, rayLayout, type WriterContext } from '@echosift/core';
import {
  getCarriedMetadata,
  type Hdf5Writer,
  hasSameRays,
  MAX_ATTRIBUTE_BYTES,
  toNumbers,
} from '@echosift/hdf5/write';
import { usesSi } from '../versions.ts';
import { type WrittenFields, writeFields } from './fields.ts';
import { describeInstrument } from './instrument.ts';
import { OutputLevel } from './level.ts';
import { describeRays, orderRowsByAngle } from './rays.ts';
import { setDateAndTime } from './times.ts';

/** A sweep whose gates are in the file, and whose attributes wait for the end of the scan. */
export interface WrittenDataset extends WrittenFields {
  readonly level: OutputLevel;
  readonly shape: readonly [rows: number, gates: number];
  readonly isRhi: boolean;
  readonly startMs: number;
}

const MAX_RAYS_LISTED = MAX_ATTRIBUTE_BYTES / Float64Array.BYTES_PER_ELEMENT;
/** A radar's clock for sweeps may differ from that for rays. Beyond this, the ray times were corrected after reading. */
const SWEEP_TIME_TOLERANCE_MS = 30 * 60_000;

export function writeDataset(
  file: Hdf5Writer,
  sweep: ResultSweep,
  root: OutputLevel,
  context: WriterContext,
): WrittenDataset {
  const { geometry } = sweep;
  if (geometry.rayCount > MAX_RAYS_LISTED) {
    throw new RangeError(
      `ODIM holds the angles of at most ${MAX_RAYS_LISTED} rays, and the sweep has ${geometry.rayCount}; use --format cfradial`,
    );
  }
  const source = getCarriedMetadata(sweep, 'odim');
  const level = new OutputLevel(root.version, source, root);
  if (source?.parent !== context.scan.metadata) level.inheritFrom(source?.parent);
  // ODIM's own rows keep their order, so that `a1gate` and every list by ray stay true.
  const keepsRows = hasSameRays(source, geometry);
  const rows = keepsRows ? Int32Array.from(geometry.azimuthDeg.keys()) : orderRowsByAngle(geometry);
  if (source && !keepsRows) {
    for (const each of [level, root]) each.deleteRayLists(source.azimuthDeg?.length ?? 0);
    for (const path of ['where/a1gate', 'where/startaz', 'where/stopaz', 'how/astart']) level.delete(path);
  }

  const timesMs = Float64Array.from(rows, (ray) => geometry.timeMs[ray]);
  const knownMs = timesMs.filter(Number.isFinite).sort();
  const [startMs = context.scan.startTimeMs, endMs = startMs] = [knownMs[0], knownMs.at(-1)];
  level.setDefaults('what', { product: geometry.mode === 'rhi' ? 'RHI' : 'SCAN' });
  setDateAndTime(level, 'start', startMs, SWEEP_TIME_TOLERANCE_MS);
  setDateAndTime(level, 'end', endMs, SWEEP_TIME_TOLERANCE_MS);
  describeGrid(level, geometry, rows, keepsRows);
  level.setDefaults('where', { a1gate: BigInt(Math.max(0, timesMs.indexOf(startMs))) });
  describeRays(level, geometry, rows);
  describeInstrument(level, sweep, rows);
  if (geometry.mode === 'pointing') level.set('how/echosift_mode', 'pointing');
  reportLimits(sweep, rows, level, context);
  const shape = [rows.length, geometry.gateCount] as const;
  return { level, shape, isRhi: geometry.mode === 'rhi', startMs, ...writeFields(file, sweep, rows, level) };
}

function describeGrid(level: OutputLevel, geometry: Geometry, rows: Int32Array, keepsRows: boolean): void {
  const { mode, fixedAngleDeg, gateCount, firstGateM, gateSpacingM, azimuthDeg } = geometry;
  const unitM = usesSi(level.version) ? 1 : 1000;
  const startM = firstGateM - gateSpacingM / 2;
  level.setAll('where', {
    [mode === 'rhi' ? 'az_angle' : 'elangle']: fixedAngleDeg,
    nbins: BigInt(gateCount),
    nrays: BigInt(rows.length),
    rstart: startM / unitM,
    rscale: gateSpacingM,
  });
  const { wraps, stepDeg } = rayLayout(geometry);
  if (mode === 'rhi') level.setDefaults('where', { range: (startM + gateCount * gateSpacingM) / unitM });
  else if (!wraps && !keepsRows && rows.length > 0) {
    level.setAll('where', {
      startaz: compassDeg(azimuthDeg[rows[0]] - stepDeg / 2),
      stopaz: compassDeg(azimuthDeg[rows[rows.length - 1]] + stepDeg / 2),
    });
  }
}

/** Says what ODIM cannot hold, and where other programs will go wrong. */
function reportLimits(
  { geometry, platform }: ResultSweep,
  rows: Int32Array,
  level: OutputLevel,
  { note, warn }: WriterContext,
): void {
  if (geometry.mode === 'pointing')
    note('ODIM has no mode for a still antenna, so other programs take such a sweep for a PPI');
  if (rows.length < geometry.rayCount)
    note(
      'ODIM cannot flag rays taken while the antenna moved between sweeps, so they are left out; CfRadial keeps them',
    );
  if (platform) warn("ODIM cannot hold a moving platform's track and attitude; CfRadial keeps them");
  const [startsDeg, stopsDeg] = ['how/startazA', 'how/stopazA'].map((path) => toNumbers(level.own(path)));
  if (stopsDeg && startsDeg?.some((deg, row) => deg > stopsDeg[row] && deg - stopsDeg[row] < 180))
    note(
      "some of the input's rays turn anticlockwise, which xradar places 180 degrees off in ODIM; for xradar, use --format cfradial2",
    );
  if (usesSi(level.version) && Math.abs(geometry.firstGateM - geometry.gateSpacingM / 2) > 1e-3)
    note(
      'ODIM 2.4 gives rstart in metres, but Py-ART takes it as km and misplaces every gate; for Py-ART, use --set writers.odim.version=2.3',
    );
}
