import { type Field, lazyField, nameFields, type Packing } from '@echosift/core';
import type { BitField } from './data-types.ts';
import type { VolumeHeader } from './header.ts';
import { RAY_HEADER_BYTES } from './layout.ts';

/** The whole rays of a sweep, with their headers. */
export interface StoredRays {
  readonly bytes: Uint8Array;
  readonly rayCount: number;
  readonly gateCount: number;
}

export function mapFields(
  rays: StoredRays,
  { bitFields, gateBytes, settings }: VolumeHeader,
): Map<string, Field> {
  const found = bitFields.flatMap((bitField) => {
    const { name, unit = '', description, periodDeg, isPerNyquist } = bitField;
    const scale = isPerNyquist ? settings.nyquistMps : 1;
    if (scale === undefined) return [];
    const load = (): Packing => packField(extractCodes(rays, gateBytes, bitField), bitField, scale);
    return { name, field: lazyField({ unit, description, periodDeg }, load) };
  });
  return nameFields(found);
}

function packField(codes: Uint16Array, { name, gain, offset, noEchoCode }: BitField, scale: number): Packing {
  // Radars that do not compute the spectrum width leave zeros in its place.
  const isBlank = name === 'WRADH' && codes.every((code) => code === 0);
  return {
    codes,
    gain: gain * scale,
    offset: offset * scale,
    noEchoCode,
    notMeasuredCode: isBlank ? 0 : undefined,
  };
}

function extractCodes(
  { bytes, rayCount, gateCount }: StoredRays,
  gateBytes: number,
  { firstBit, bitCount, codeTable }: BitField,
): Uint16Array {
  const codes = new Uint16Array(rayCount * gateCount);
  const shift = firstBit % 16;
  const mask = (1 << bitCount) - 1;
  let at = 2 * (firstBit >> 4);
  for (let ray = 0; ray < rayCount; ray++) {
    at += RAY_HEADER_BYTES;
    for (let gate = 0; gate < gateCount; gate++, at += gateBytes) {
      codes[ray * gateCount + gate] = ((bytes[at] | (bytes[at + 1] << 8)) >> shift) & mask;
    }
  }
  return codeTable ? codes.map((code) => codeTable[code]) : codes;
}
