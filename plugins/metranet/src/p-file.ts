import { type ByteCursor, positive } from '@echosift/bytes';
import { type Contents, type Moment, type Ray, readAngles, type Scale } from './contents.ts';
import { P_MOMENTS, P_RAY, P_RAY_BYTES } from './layout.ts';

const REFLECTIVITY = { gain: 0.5, offset: -32 };
const SIGNED_FRACTION = { gain: 1 / 127, offset: -128 / 127 };
const TENTHS = { gain: 0.1, offset: 0 };

/** P files do not state their scales. These are the ones in MeteoSwiss's Py-ART. */
const SCALES: Readonly<Record<string, Scale>> = {
  UZ: REFLECTIVITY,
  UZ_V: REFLECTIVITY,
  Z_CLUT: REFLECTIVITY,
  Z_V_CLUT: REFLECTIVITY,
  ZDR: { gain: 1 / 16.1259842, offset: 1 / 16.1259842 - 7.9375 },
  RHO: (code) => 1.003 - 10 ** (-code / 100),
  PHIDP: { gain: 1 / 32767, offset: -32768 / 32767 },
  V: SIGNED_FRACTION,
  W: { gain: 1 / 255, offset: 0 },
  APH: SIGNED_FRACTION,
  STAT1: TENTHS,
  STAT2: TENTHS,
  WBN: TENTHS,
  CLUT: { gain: 1, offset: 0 },
};

/** The correlation coefficient had a linear scale until 2012, when La Dôle and Monte Lema changed first. */
function hasLinearRho(radarName: string, timeMs: number): boolean {
  return timeMs <= (['DOL', 'LEM'].includes(radarName) ? Date.UTC(2012, 3, 27) : Date.UTC(2012, 6, 7));
}

export function readPFile(file: ByteCursor): Contents {
  if (file.at(P_RAY.compression).u8() !== 0) throw file.error('has compressed rays, which are not read');
  const gateBytes = file.at(P_RAY.dataBytes).u32() / file.at(P_RAY.gateCount).u16();
  const names = P_MOMENTS.get(gateBytes);
  if (!names) throw file.error('starts as neither an M file nor a P file of METRANET does');
  const radarName = file.at(P_RAY.radarName).text(4);
  const isLinear = hasLinearRho(radarName, 1000 * file.at(P_RAY.timeS).u32());
  const moments = names.map((name) => ({
    name,
    unit: '',
    codeBytes: name === 'PHIDP' ? 2 : 1,
    scale: name === 'RHO' && isLinear ? { gain: 1 / 255, offset: 0 } : SCALES[name],
  }));
  return {
    info: { format: 'METRANET P', radarName: radarName || undefined },
    order: 'big',
    antennaMode: file.at(P_RAY.antennaMode).u8(),
    sweepNumber: file.at(P_RAY.sweepNumber).u8(),
    repeatS: file.at(P_RAY.repeatS).u16(),
    startRange: file.at(P_RAY.startRange).f32(),
    gateSpacingM: 1000 * file.at(P_RAY.gateSpacingKm).f32(),
    moments,
    firstRayByte: 0,
    readRay: (cursor) => readRay(cursor, moments, gateBytes),
  };
}

function readRay(file: ByteCursor, moments: readonly Moment[], gateBytes: number): Ray {
  const at = file.offset;
  const gateCount = file.at(at + P_RAY.gateCount).u16();
  if (gateCount === 0 || file.at(at + P_RAY.dataBytes).u32() !== gateCount * gateBytes)
    throw file.error(`has a size that does not fit its ${gateCount} gates`);
  const header = {
    ...readAngles(file, at, P_RAY),
    timeMs: 1000 * file.at(at + P_RAY.timeS).u32() + 10 * file.at(at + P_RAY.timeCentiS).i16(),
    pulseCount: file.at(at + P_RAY.pulseCount).u16(),
    nyquistMps: positive(file.at(at + P_RAY.nyquistMps).f32()),
  };
  file.at(at + P_RAY_BYTES);
  return { ...header, rows: moments.map(({ codeBytes }) => file.bytes(gateCount * codeBytes)) };
}
