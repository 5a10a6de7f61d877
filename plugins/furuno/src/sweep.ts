import { ByteCursor, buildSweepAngles, type DamageLog } from '@echosift/bytes';
import {
  checkSweepSize,
  type Geometry,
  InputError,
  lazyField,
  nameFields,
  type Source,
  type Sweep,
  wrapDeg,
} from '@echosift/core';
import { type Header, MOMENTS, RAY, RAY_HEADER_BYTES } from './layout.ts';

interface Ray {
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  /** The rows of all moments, one after another. */
  readonly rows: Uint8Array;
}

export function readSweep(source: Source, header: Header, startByte: number, damage: DamageLog): Sweep {
  const { gateCount, gateSpacingM } = header;
  checkSweepSize(source.name, 'header', header.rayCount, gateCount);
  const moments = MOMENTS.filter((_, bit) => header.momentBits & (1 << bit));
  if (moments.length * gateCount * gateSpacingM === 0) {
    const stated = `${moments.length} moments in ${gateCount} gates, ${gateSpacingM} m apart`;
    throw new InputError(source.name, `states ${stated}`, 'header');
  }
  const rays = readRays(source, header, startByte, moments.length, damage);
  if (rays.length === 0) throw damage.refusal(source.name, 'holds no whole ray');

  const found = moments.map(({ name, gain, offset, isFlags, unit = '', ...meta }, row) => ({
    name,
    field: lazyField({ ...meta, unit, quality: isFlags ? {} : undefined }, () => ({
      codes: gatherCodes(rays, row, gateCount),
      gain,
      offset,
      notMeasuredCode: isFlags ? undefined : 0,
    })),
  }));
  const geometry: Geometry = {
    ...buildSweepAngles(addTimes(rays, header), header.mode && { mode: header.mode }),
    gateCount,
    firstGateM: gateSpacingM / 2,
    gateSpacingM,
  };
  return { geometry, ...header.settings, fields: nameFields(found) };
}

/** Every ray starts with the same word, so another one shows that bytes were lost or added before it. */
function readRays(
  source: Source,
  header: Header,
  startByte: number,
  rowCount: number,
  damage: DamageLog,
): Ray[] {
  const rowsBytes = 2 * rowCount * header.gateCount;
  const rayBytes = RAY_HEADER_BYTES + rowsBytes;
  const spareBytes = source.sizeBytes - startByte - header.rayCount * rayBytes;
  if (spareBytes > 0) {
    const stated = `${header.rayCount} rays of ${rowCount} moments and ${header.gateCount} gates`;
    throw new InputError(source.name, `is ${spareBytes} bytes longer than its ${stated}`);
  }
  const body = new ByteCursor(
    source.read(startByte, header.rayCount * rayBytes),
    'little',
    source.name,
    'rays',
  );
  const rays: Ray[] = [];
  for (let at = 0; at + rayBytes <= body.length; at += rayBytes) {
    if (body.at(at + RAY.id).u16() !== body.at(RAY.id).u16()) {
      rays.pop();
      break;
    }
    rays.push({
      azimuthDeg: body.at(at + RAY.azimuthCentiDeg).u16() / 100 + header.azimuthOffsetDeg,
      elevationDeg: body.at(at + RAY.elevationCentiDeg).i16() / 100,
      rows: body.at(at + RAY_HEADER_BYTES).bytes(rowsBytes),
    });
  }
  if (rays.length < header.rayCount)
    damage.reportLoss(
      `${source.name} is cut or damaged: ${rays.length} of its ${header.rayCount} rays are read`,
    );
  return rays;
}

/** Rays have no time. They are spread evenly up to the stop time, or else timed by the antenna's speed. */
function addTimes(
  rays: readonly Ray[],
  { info, stopTimeMs, settings, rayCount }: Header,
): (Ray & { timeMs: number })[] {
  const travelDeg = rays.slice(1).reduce((sum, ray, before) => {
    const { azimuthDeg, elevationDeg } = rays[before];
    return sum + Math.hypot(wrapDeg(ray.azimuthDeg - azimuthDeg), ray.elevationDeg - elevationDeg);
  }, 0);
  const rateDegPerS = settings.instrument?.scanRateDegPerS ?? Number.POSITIVE_INFINITY;
  const rayMs =
    stopTimeMs !== undefined && stopTimeMs > info.startTimeMs
      ? (stopTimeMs - info.startTimeMs) / rayCount
      : (1000 * travelDeg) / Math.max(1, rays.length - 1) / rateDegPerS;
  return rays.map((ray, index) => ({ ...ray, timeMs: info.startTimeMs + (index + 0.5) * rayMs }));
}

function gatherCodes(rays: readonly Ray[], row: number, gateCount: number): Uint16Array {
  const rowBytes = 2 * gateCount;
  const bytes = new Uint8Array(rays.length * rowBytes);
  for (const [index, { rows }] of rays.entries())
    bytes.set(rows.subarray(row * rowBytes, (row + 1) * rowBytes), index * rowBytes);
  return new Uint16Array(bytes.buffer);
}
