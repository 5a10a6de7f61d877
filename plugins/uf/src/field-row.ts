import type { GateRow } from '@echosift/bytes';
import { FIELD_HEADER, FIXED_POINT, MANDATORY, toByteOffset } from './layout.ts';
import type { UfRecord } from './records.ts';

/** A field of one ray, with what its header says of the radar. */
export interface FieldRow extends GateRow {
  readonly wavelengthM?: number;
  readonly beamWidthDeg?: number;
  readonly prtS?: number;
  readonly nyquistMps?: number;
  /** The lowest bit of each velocity says whether it is good. */
  readonly isFlagged: boolean;
}

/** Undefined for a field without gates. */
export function readFieldRow({ words, order }: UfRecord, name: string, header: number): FieldRow | undefined {
  const word = (place: number): number => words.at(toByteOffset(place, header)).i16();
  const notMeasuredCode = words.at(toByteOffset(MANDATORY.missingCode)).i16();
  const stated = (place: number, per: number): number | undefined =>
    word(place) > 0 && word(place) !== notMeasuredCode ? word(place) / per : undefined;

  if (!/^[!-~]+$/.test(name)) throw words.error('has no readable name');
  const gateCount = word(FIELD_HEADER.gateCount);
  if (gateCount === 0) return undefined;
  const data = words.at(toByteOffset(FIELD_HEADER.data, header)).u16();
  const scale = word(FIELD_HEADER.scale);
  const gateSpacingM = word(FIELD_HEADER.gateSpacingM);
  if (data <= MANDATORY.missingCode)
    throw words.error(`has the gates of ${name} at word ${data}, inside the header`);
  if (scale <= 0) throw words.error(`has ${name} with the scale factor ${scale}`);
  if (gateSpacingM <= 0) throw words.error(`has gates of ${name} ${gateSpacingM} m apart`);
  if (word(FIELD_HEADER.bits) === 8) throw words.error(`has ${name} in words of 8 bits; wanted 16`);
  const hasVelocityWord = (place: number): boolean => name.startsWith('V') && data - header >= place;

  return {
    name,
    firstGateM: 1000 * word(FIELD_HEADER.rangeKm) + word(FIELD_HEADER.adjustmentM),
    gateSpacingM,
    bytes: words.at(toByteOffset(data)).bytes(2 * gateCount),
    word: 'i16',
    order,
    gain: 1 / scale,
    offset: 0,
    notMeasuredCode,
    wavelengthM: stated(FIELD_HEADER.wavelengthCm, 100 * FIXED_POINT),
    beamWidthDeg: stated(FIELD_HEADER.beamWidth, FIXED_POINT),
    prtS: stated(FIELD_HEADER.prtUs, 1e6),
    nyquistMps: hasVelocityWord(FIELD_HEADER.nyquist) ? stated(FIELD_HEADER.nyquist, scale) : undefined,
    isFlagged:
      hasVelocityWord(FIELD_HEADER.flagged) &&
      words.at(toByteOffset(FIELD_HEADER.flagged, header)).text(2) === 'FL',
  };
}
