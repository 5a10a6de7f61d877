// The blocks that describe a volume, a radar and its corrections.
import { type ByteCursor, calendarTimeMs, describePrfs, positive, readWords } from '@echosift/bytes';
import { SPEED_OF_LIGHT_MPS, type Sweep } from '@echosift/core';
import { readStated } from './blocks.ts';
import { CFAC, NAME_BYTES, RADD, VOLD } from './layout.ts';

export interface Volume {
  readonly number: number;
  readonly project: string;
  readonly timeMs: number;
}

export interface Radar {
  readonly name: string;
  readonly siteName: string;
  readonly type: number;
  readonly scanMode: number;
  readonly primaryAxis: number;
  readonly isCompressed: boolean;
  readonly position: Readonly<Record<'latitudeDeg' | 'longitudeDeg' | 'altitudeKm', number | undefined>>;
  readonly wavelengthM?: number;
  readonly beamWidthDeg?: number;
  readonly settings: Pick<Sweep, 'nyquistMps' | 'prtS' | 'instrument'>;
}

export type Corrections = Readonly<Partial<Record<keyof typeof CFAC, number>>>;

export function readVolume(block: ByteCursor): Volume {
  const stated = readWords(block.at(VOLD.time), 6);
  // Some writers leave the time in the other byte order.
  const swapped = stated.map((word) => ((word & 0xff) << 8) | ((word >> 8) & 0xff));
  const [timeMs] = [stated, swapped].flatMap(([year, ...rest]) => {
    const century = year >= 1900 ? 0 : year >= 70 ? 1900 : 2000;
    return calendarTimeMs([century + year, ...rest]) ?? [];
  });
  if (timeMs === undefined) throw block.error(`has the impossible time ${stated.join(' ')}`);
  return { number: block.at(VOLD.volumeNumber).i16(), project: block.at(VOLD.project).text(20), timeMs };
}

export function readRadar(block: ByteCursor): Radar {
  const stated = (place: number): number | undefined => readStated(block, place);
  const compression = block.at(RADD.compression).i16();
  if (compression > 1) throw block.error(`states the compression ${compression}; wanted 0 (none) or 1 (HRD)`);
  const isLong = block.length >= RADD.siteName + 20;
  const frequencyGHz = positive(stated(RADD.frequencyGHz));
  return {
    name: block.at(RADD.name).text(NAME_BYTES),
    siteName: isLong ? block.at(RADD.siteName).text(20) : '',
    type: block.at(RADD.radarType).i16(),
    scanMode: block.at(RADD.scanMode).i16(),
    primaryAxis: isLong ? block.at(RADD.primaryAxis).i32() : 0,
    isCompressed: compression === 1,
    position: {
      latitudeDeg: stated(RADD.latitudeDeg),
      longitudeDeg: stated(RADD.longitudeDeg),
      altitudeKm: stated(RADD.altitudeKm),
    },
    wavelengthM: frequencyGHz && frequencyGHz < 300 ? SPEED_OF_LIGHT_MPS / (1e9 * frequencyGHz) : undefined,
    beamWidthDeg: positive(stated(RADD.beamWidthHDeg)),
    settings: readSettings(block),
  };
}

function readSettings(block: ByteCursor): Radar['settings'] {
  const stated = (place: number): number | undefined => positive(readStated(block, place));
  const prfHz = (place: number): number => 1000 / (stated(place) ?? 0);
  const secondHz = block.at(RADD.prtCount).i16() > 1 ? prfHz(RADD.secondPrtMs) : undefined;
  const { prtS, ...pulsing } = describePrfs(prfHz(RADD.firstPrtMs), secondHz, 'staggered');
  const peakPowerKw = stated(RADD.peakPowerKw);
  return {
    nyquistMps: stated(RADD.nyquistMps),
    prtS,
    instrument: {
      ...pulsing,
      beamWidthVDeg: stated(RADD.beamWidthVDeg),
      antennaGainHDb: stated(RADD.antennaGainDb),
      radarConstantHDb: stated(RADD.radarConstantDb),
      peakPowerW: peakPowerKw && 1000 * peakPowerKw,
    },
  };
}

export function readCorrections(block: ByteCursor): Corrections {
  return Object.fromEntries(Object.entries(CFAC).map(([name, place]) => [name, readStated(block, place)]));
}
