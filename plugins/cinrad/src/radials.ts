import { ByteCursor, type DamageLog } from '@echosift/bytes';
import { InputError, LIMITS, type Source } from '@echosift/core';
import type { Header } from './header.ts';
import { MOMENT, RADIAL } from './layout.ts';

/** A radial's state: the end of a cut, of the volume, or of an RHI. */
const CLOSING_STATES = [2, 4, 6];
const LZO = 1;
/** Enough for most radials in one read. */
const USUAL_RADIAL_BYTES = 1 << 15;

export interface Moment {
  readonly type: number;
  /** `value = (code - offset) / scale`. */
  readonly scale: number;
  readonly offset: number;
  readonly gateBytes: number;
  readonly startByte: number;
  readonly dataBytes: number;
}

export interface Radial {
  /** From 1. */
  readonly cut: number;
  readonly closesCut: boolean;
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly timeMs: number;
  readonly startByte: number;
  readonly endByte: number;
}

/** Where each cut's radials are. A phased array interleaves them, so the whole file is walked first. */
export function indexRadials(source: Source, header: Header, damage: DamageLog): Map<number, Radial[]> {
  const byCut = new Map<number, Radial[]>();
  const buffer = new Uint8Array(USUAL_RADIAL_BYTES);
  for (let at = header.endByte; at < source.sizeBytes; ) {
    const ahead = buffer.subarray(0, source.readInto(at, buffer));
    if (ahead.every((byte) => byte === 0) && at + ahead.length === source.sizeBytes) break;
    const radial = damage.attempt('the rest of the file', () => readRadial(source, header, at, ahead).radial);
    if (!radial) break;
    if (!byCut.get(radial.cut)?.push(radial)) byCut.set(radial.cut, [radial]);
    at = radial.endByte;
  }
  return byCut;
}

/**
 * `ahead` holds bytes from `startByte` on. The radial's own length is not used, as writers differ on what it
 * counts: its end is found from the lengths of its moments.
 */
export function readRadial(
  source: Source,
  { layout, cuts }: Header,
  startByte: number,
  ahead: Uint8Array,
): { radial: Radial; moments: Moment[] } {
  const place = `radial at byte ${startByte}`;
  const fault = (reason: string): InputError => new InputError(source.name, reason, place);
  function cursorAt(at: number, length: number): ByteCursor {
    const held = ahead.subarray(at - startByte, at - startByte + length);
    const bytes = held.length === length ? held : source.read(at, length);
    if (bytes.length < length) throw fault('is cut short');
    return new ByteCursor(bytes, 'little', source.name, place);
  }

  const { bytes, microseconds, momentCount, compression } = layout.radial;
  const head = cursorAt(startByte, bytes);
  const [cut, count] = [head.at(RADIAL.cut).i32(), head.at(momentCount).u32()];
  const [azimuthDeg, elevationDeg] = [head.at(RADIAL.azimuth).f32(), head.at(RADIAL.elevation).f32()];
  if (cut < 1 || cut > cuts.length) throw fault(`claims to be of cut ${cut}, of ${cuts.length}`);
  if (count > LIMITS.fieldsPerSweep)
    throw fault(`claims ${count} moments; the limit is ${LIMITS.fieldsPerSweep}`);
  if (!(Math.abs(azimuthDeg) <= 720 && Math.abs(elevationDeg) <= 360))
    throw fault(`has the azimuth ${azimuthDeg} and the elevation ${elevationDeg}`);
  if (compression && head.at(compression).u8() === LZO)
    throw fault('is compressed with LZO, which is not read');

  let endByte = startByte + bytes;
  const moments = Array.from({ length: count }, () => {
    const moment = readMoment(cursorAt(endByte, MOMENT.bytes), endByte + MOMENT.bytes);
    endByte = moment.startByte + moment.dataBytes;
    return moment;
  });
  if (endByte > source.sizeBytes) throw fault('is cut short');
  const timeMs = 1000 * head.at(RADIAL.seconds).u32() + head.at(microseconds).i32() / 1000;
  const closesCut = CLOSING_STATES.includes(head.at(RADIAL.state).i32());
  return {
    radial: { cut, closesCut, azimuthDeg, elevationDeg, timeMs, startByte, endByte },
    moments: moments.filter(({ dataBytes }) => dataBytes > 0),
  };
}

function readMoment(cursor: ByteCursor, startByte: number): Moment {
  const type = cursor.at(MOMENT.type).i32();
  const gateBytes = cursor.at(MOMENT.gateBytes).u16();
  const dataBytes = cursor.at(MOMENT.dataBytes).u32();
  const gateCount = dataBytes / gateBytes;
  if (dataBytes > 0 && !(Number.isInteger(gateCount) && gateCount <= LIMITS.gatesPerRay))
    throw cursor.error(
      `has a moment of ${dataBytes} bytes, ${gateBytes} a gate; the limit is ${LIMITS.gatesPerRay} whole gates`,
    );
  const [scale, offset] = [cursor.at(MOMENT.scale).i32(), cursor.at(MOMENT.offset).i32()];
  return { type, scale, offset, gateBytes, startByte, dataBytes };
}
