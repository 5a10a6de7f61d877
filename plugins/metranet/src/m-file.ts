import { type ByteCursor, createSite, positive, wavelengthInMetres } from '@echosift/bytes';
import { LIMITS } from '@echosift/core';
import { type Contents, type Moment, type Ray, readAngles, type Scale } from './contents.ts';
import { M_HEADER, M_HEADER_BYTES, M_MOMENT, M_MOMENT_BYTES, M_RAY, M_RAY_BYTES } from './layout.ts';

const LINEAR = 1;
const LOGARITHMIC = 2;

type ListedMoment = Moment & { readonly id: number };

export function readMFile(file: ByteCursor): Contents {
  const float = (place: number): number => file.at(place).f32();
  const momentCount = file.at(M_HEADER.momentCount).u16();
  if (momentCount === 0 || momentCount > LIMITS.fieldsPerSweep)
    throw file.error(`claims ${momentCount} moments; wanted 1 to ${LIMITS.fieldsPerSweep}`);
  const moments = Array.from({ length: momentCount }, (_, index) =>
    readMoment(file, M_HEADER_BYTES + index * M_MOMENT_BYTES),
  );
  const wavelengthM = wavelengthInMetres(float(M_HEADER.wavelengthCm));
  const scanName = file.at(M_HEADER.scanName).text(16);
  return {
    info: {
      format: 'METRANET M',
      radarName: file.at(M_HEADER.radarName).text(16) || undefined,
      site: createSite(float(M_HEADER.latitudeDeg), float(M_HEADER.longitudeDeg), float(M_HEADER.altitudeM)),
      wavelengthM,
      attributes: scanName ? { scan_name: scanName } : undefined,
    },
    order: 'little',
    antennaMode: file.at(M_HEADER.antennaMode).u8(),
    sweepNumber: file.at(M_HEADER.sweepNumber).u8(),
    position: file.at(M_HEADER.position).u8(),
    repeatS: file.at(M_HEADER.repeatS).u16(),
    startRange: float(M_HEADER.startRange),
    gateSpacingM: 1000 * float(M_HEADER.gateSpacingKm),
    pulseWidthS: positive(float(M_HEADER.pulseWidthUs) / 1e6),
    moments,
    firstRayByte: M_HEADER_BYTES + momentCount * M_MOMENT_BYTES + file.at(M_HEADER.metadataBytes).u32(),
    readRay: (cursor) => readRay(cursor, moments, wavelengthM),
  };
}

function readMoment(file: ByteCursor, at: number): ListedMoment {
  const name = file.at(at + M_MOMENT.name).text(12);
  const codeBytes = file.at(at + M_MOMENT.codeBytes).u8();
  if (!/^[!-~]+$/.test(name)) throw file.error(`has a moment without a readable name at byte ${at}`);
  if (codeBytes !== 1 && codeBytes !== 2)
    throw file.error(`has ${name} in ${codeBytes} bytes a gate; wanted 1 or 2`);
  const unit = file.at(at + M_MOMENT.unit).text(12);
  return { id: file.at(at + M_MOMENT.id).u32(), name, unit, codeBytes, scale: readScale(file, at, name) };
}

/** The factors give the lower edge of each code's interval, so half a code is added for its middle. */
function readScale(file: ByteCursor, at: number, name: string): Scale {
  if (name === 'CLUT') return { gain: 1, offset: 0 };
  const [a, b, c] = [M_MOMENT.a, M_MOMENT.b, M_MOMENT.c].map((place) => file.at(at + place).f32());
  const scaleType = file.at(at + M_MOMENT.scaleType).u8();
  if (!Number.isFinite(a + b + c)) throw file.error(`has ${name} with the factors ${a}, ${b} and ${c}`);
  if (scaleType === LINEAR) return { gain: a, offset: b + a / 2 };
  if (scaleType === LOGARITHMIC) return (code) => a + c * 10 ** ((0.5 - code) / b);
  throw file.error(`has ${name} with the scale type ${scaleType}; wanted 1 (linear) or 2 (logarithmic)`);
}

function readRay(file: ByteCursor, moments: readonly ListedMoment[], wavelengthM?: number): Ray {
  const at = file.offset;
  const prfHz = positive(file.at(at + M_RAY.prfHz).f32());
  const header = {
    ...readAngles(file, at, M_RAY),
    timeMs: 10 * file.at(at + M_RAY.timeCentiS).i64(),
    pulseCount: file.at(at + M_RAY.pulseCount).u16(),
    prfHz,
    nyquistMps: prfHz && wavelengthM && (prfHz * wavelengthM) / 4,
  };
  file.at(at + M_RAY_BYTES + file.at(at + M_RAY.metadataBytes).u32());
  const rows = moments.map(({ id, name, codeBytes }) => {
    const statedId = file.u32();
    const sizeBytes = file.u32();
    if (statedId !== id || sizeBytes % codeBytes !== 0) throw file.error(`lacks ${name} where it should be`);
    return file.bytes(sizeBytes);
  });
  return { ...header, rows };
}
