import { positive } from '@echosift/bytes';
import {
  checkSweepSize,
  emptyValues,
  type FieldMeta,
  type FoundField,
  type InstrumentParameters,
  LIMITS,
  lazyField,
  nameFields,
  type Sweep,
} from '@echosift/core';
import type { XmlElement } from '@rgrove/parse-xml';
import { readNumber, readText } from './header.ts';
import { readRays, type VolumeContext } from './rays.ts';
import type { Slice } from './slice.ts';

/** By the start of a moment's name. Suffixes mark the vertical channel (v) and unfiltered data (u). */
const UNITS: readonly (readonly [RegExp, string])[] = [
  [/^dBu?Z/, 'dBZ'],
  [/^[VW]v?u?$/, 'm/s'],
  [/^(ZDR|LDR|SNR|CCOR)/, 'dB'],
  [/^u?Phi/, 'deg'],
  [/^u?KDP/, 'deg/km'],
  [/^(RhoHV|SQI)/, '1'],
];

export function readSweep(slice: Slice, volume: VolumeContext): Sweep {
  const { moments } = slice;
  const [rayCount, gateCount] = ['rays', 'bins'].map((name) => readNumber(moments[0], name));
  if (!rayCount || !gateCount) throw slice.error('has no rawdata with rays and bins');
  if (moments.length > LIMITS.fieldsPerSweep)
    throw slice.error(`has more than the limit of ${LIMITS.fieldsPerSweep} fields`);
  checkSweepSize(volume.file, slice.place, rayCount, gateCount, moments.length);
  const gateSpacingM = 1000 * slice.required('rangestep');
  if (!(gateSpacingM > 0)) throw slice.error(`has gates ${gateSpacingM} m apart`);
  const startM = 1000 * slice.required('start_range', slice.required('startrange', 0));
  const found = moments.map((moment) => findField(moment, rayCount * gateCount, slice, volume));
  const prfHz = slice.positive('highprf');
  return {
    geometry: {
      ...readRays(slice, rayCount, volume),
      gateCount,
      firstGateM: startM + gateSpacingM / 2,
      gateSpacingM,
    },
    nyquistMps: readNumber(slice.element('dynv'), 'max') || nyquistFromPrfsMps(slice, volume.wavelengthM),
    prtS: prfHz && 1 / prfHz,
    instrument: readInstrument(slice),
    fields: nameFields(found, 'rainbow'),
  };
}

/** A radar with fixed pulse widths lists a radar constant for each, and `pw_index` says which is in use. */
function readInstrument(slice: Slice): InstrumentParameters {
  const prtRatio = readPrfRatio(slice);
  const pulseWidthUs = slice.positive('dynpw');
  const constantDb = (name: string): number | undefined => {
    const listed = slice.element(name)?.text.trim().split(/\s+/) ?? [];
    return positive(Number(listed[listed.length === 1 ? 0 : (slice.number('pw_index') ?? -1)]));
  };
  return {
    ...(prtRatio !== undefined && { prtMode: 'dual', prtRatio }),
    pulseWidthS: pulseWidthUs && pulseWidthUs / 1e6,
    pulsesPerRay: slice.positive('timesamp'),
    radarConstantHDb: constantDb('rspdphradconst') ?? constantDb('rspradconst'),
    radarConstantVDb: constantDb('rspdpvradconst'),
  };
}

/** The low PRF over the high one. Undefined with one PRF. */
function readPrfRatio(slice: Slice): number | undefined {
  const ratio = (slice.positive('lowprf') ?? 0) / (slice.positive('highprf') ?? 0);
  return slice.element('stagger')?.text.trim() !== 'None' && ratio > 0 && ratio < 1 ? ratio : undefined;
}

function nyquistFromPrfsMps(slice: Slice, wavelengthM: number | undefined): number | undefined {
  const [highHz, ratio] = [slice.positive('highprf'), readPrfRatio(slice)];
  if (!highHz || !wavelengthM) return undefined;
  return ((wavelengthM * highHz) / 4) * (ratio ? ratio / (1 - ratio) : 1);
}

/** Code 0 is no echo. The other codes span `min` to `max`. */
function findField(moment: XmlElement, count: number, slice: Slice, volume: VolumeContext): FoundField {
  const type = readText(moment, 'type');
  const [min, max] = [readNumber(moment, 'min'), readNumber(moment, 'max')];
  if (!type || min === undefined || max === undefined || max < min)
    throw slice.error('has rawdata without a type, or without a min and a max in that order');
  const load = volume.blobs.loader(moment, count, [8, 16], slice.place);
  const field = lazyField(describeMoment(type, max - min), () => {
    const codes = volume.damage.attempt(type, load);
    if (!codes) return { values: emptyValues(count) };
    // A moment that is scaled to its data has no span when it is empty.
    const gain = (max - min) / (256 ** codes.BYTES_PER_ELEMENT - 2) || Number.EPSILON;
    return { codes, gain, offset: min - gain, noEchoCode: 0 };
  });
  // Other vendors' PHI is the differential phase; here it belongs to one channel.
  return { name: type === 'Phi' ? 'Phi_h' : type, field };
}

function describeMoment(type: string, span: number): FieldMeta {
  const unit = UNITS.find(([pattern]) => pattern.test(type))?.[1] ?? '';
  return unit === 'deg' ? { unit, periodDeg: Math.abs(span - 180) < 2 ? 180 : 360 } : { unit };
}
