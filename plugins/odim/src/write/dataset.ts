import {
  compassDeg,
  type Field,
  type Geometry,
  type RayLayout,
  type Reporter,
  type ResultSweep,
  rayLayout,
} from '@echosift/core';
import {
  type AttributesData,
  ChunkedArray,
  chunkRowsFor,
  type GroupData,
  type Hdf5Writer,
  MAX_ATTRIBUTE_BYTES,
  metaAttributes,
} from '@echosift/hdf5/write';
import { encodeField } from './encode-field.ts';

const ODIM_NAMES: Readonly<Record<string, string>> = { DBTH: 'TH', DBTV: 'TV' };
/** The middle of a ray's two edges must be beyond doubt, also when there are few rays. */
const WIDEST_RAY_DEG = 90;
const MAX_RAYS_LISTED = MAX_ATTRIBUTE_BYTES / Float64Array.BYTES_PER_ELEMENT;

export function dateAndTime(timeMs: number, prefix = ''): AttributesData {
  const [date, time] = new Date(timeMs)
    .toISOString()
    .replace(/[-:]|\..*/g, '')
    .split('T');
  return { [`${prefix}date`]: date, [`${prefix}time`]: time };
}

/** Writes a sweep's fields, and returns the group that describes them. */
export function writeDataset(
  file: Hdf5Writer,
  sweep: ResultSweep,
  scanStartMs: number,
  report: Reporter,
): GroupData {
  const { geometry, fields, outputs, nyquistMps, prtS } = sweep;
  if (geometry.rayCount > MAX_RAYS_LISTED) {
    throw new RangeError(
      `ODIM holds the angles of at most ${MAX_RAYS_LISTED} rays, and the sweep has ${geometry.rayCount}; use --format cfradial`,
    );
  }
  const layout = rayLayout(geometry);
  const timesMs = geometry.timeMs.filter(Number.isFinite).sort();
  const [startMs = scanStartMs, endMs = startMs] = [timesMs[0], timesMs.at(-1)];
  const what = {
    product: geometry.mode === 'rhi' ? 'RHI' : 'SCAN',
    ...dateAndTime(startMs, 'start'),
    ...dateAndTime(endMs, 'end'),
  };
  const settings = {
    NI: nyquistMps,
    highprf: prtS && 1 / prtS,
    echosift_mode: geometry.mode === 'pointing' ? 'pointing' : undefined,
  };
  const quantities = [...fields].map(([name, field]) => {
    const quantity =
      Object.hasOwn(ODIM_NAMES, name) && !fields.has(ODIM_NAMES[name]) ? ODIM_NAMES[name] : name;
    return fieldGroup(file, field, geometry, layout.order, { quantity }, {});
  });
  const qualities = [...fields]
    .filter(([name, field]) => field.classes && outputs.includes(name))
    .map(([name, field]) =>
      fieldGroup(file, field, geometry, layout.order, {}, { task: `echosift.${name}` }),
    );
  if (geometry.mode === 'pointing')
    report.note('ODIM has no mode for a still antenna, so other programs take such a sweep for a PPI');
  return {
    members: [
      ['what', { attributes: what }],
      ['where', { attributes: whereOf(geometry, layout, startMs) }],
      ['how', { attributes: { ...settings, ...rayAttributes(geometry, layout) } }],
      ...quantities.map((group, index) => [`data${index + 1}`, group] as const),
      ...qualities.map((group, index) => [`quality${index + 1}`, group] as const),
    ],
  };
}

function whereOf(geometry: Geometry, { order, wraps, stepDeg }: RayLayout, startMs: number): AttributesData {
  const {
    mode,
    fixedAngleDeg,
    rayCount,
    gateCount,
    firstGateM,
    gateSpacingM,
    azimuthDeg,
    elevationDeg,
    timeMs,
  } = geometry;
  const rstart = firstGateM - gateSpacingM / 2;
  const grid = { nbins: BigInt(gateCount), nrays: BigInt(rayCount), rstart, rscale: gateSpacingM };
  const a1gate = BigInt(
    Math.max(
      0,
      order.findIndex((ray) => timeMs[ray] === startMs),
    ),
  );
  if (mode === 'rhi') {
    const angles = Float64Array.from(order, (ray) => elevationDeg[ray]);
    return { az_angle: fixedAngleDeg, angles, range: rstart + gateCount * gateSpacingM, ...grid, a1gate };
  }
  const sector = !wraps &&
    rayCount > 0 && {
      startaz: compassDeg(azimuthDeg[order[0]] - stepDeg / 2),
      stopaz: compassDeg(azimuthDeg[order[rayCount - 1]] + stepDeg / 2),
    };
  return { elangle: fixedAngleDeg, ...grid, a1gate, ...sector };
}

function rayAttributes(
  { mode, rayCount, azimuthDeg, elevationDeg, timeMs }: Geometry,
  { order, stepDeg }: RayLayout,
): AttributesData {
  if (rayCount === 0) return {};
  const reachDeg = Math.min(stepDeg, WIDEST_RAY_DEG) / 2;
  const [azimuthReachDeg, elevationReachDeg] = mode === 'rhi' ? [0, reachDeg] : [reachDeg, 0];
  const inOrder = (pick: (ray: number) => number): Float64Array => Float64Array.from(order, pick);
  const timesS = inOrder((ray) => timeMs[ray] / 1000);
  return {
    startazA: inOrder((ray) => compassDeg(azimuthDeg[ray] - azimuthReachDeg)),
    stopazA: inOrder((ray) => compassDeg(azimuthDeg[ray] + azimuthReachDeg)),
    startelA: inOrder((ray) => elevationDeg[ray] - elevationReachDeg),
    stopelA: inOrder((ray) => elevationDeg[ray] + elevationReachDeg),
    // Older readers know only the second pair of names.
    startT: timesS,
    stopT: timesS,
    startazT: timesS,
    stopazT: timesS,
  };
}

/** Rows run clockwise from north, or upwards. */
function fieldGroup(
  file: Hdf5Writer,
  field: Field,
  { rayCount, gateCount }: Geometry,
  order: Int32Array,
  what: AttributesData,
  how: AttributesData,
): GroupData {
  const { numbers, ...coding } = encodeField(field);
  const fill = (numbers.constructor as Float32ArrayConstructor).of(coding.nodata);
  const content = new ChunkedArray(file, fill, chunkRowsFor(rayCount, gateCount) * gateCount);
  order.forEach((ray, row) => {
    content.write(row * gateCount, numbers.subarray(ray * gateCount, (ray + 1) * gateCount));
  });
  const image = numbers instanceof Uint8Array ? { CLASS: 'IMAGE', IMAGE_VERSION: '1.2' } : {};
  const described = {
    ...how,
    unit: field.unit || undefined,
    description: field.description,
    ...metaAttributes(field, Uint8Array),
  };
  return {
    members: [
      ['data', { shape: [rayCount, gateCount], content: content.end(), attributes: image }],
      ['what', { attributes: { ...what, ...coding } }],
      ['how', { attributes: described }],
    ],
  };
}
