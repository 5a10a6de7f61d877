// Parses and checks header values that several formats have, and that each program writes in its own way.
import { compassDeg, type Site, wrapDeg } from '@echosift/model';

const DATE_AND_TIME =
  /^(\d{4})-?(\d{1,2})-?(\d{1,2})(?:[T _]+(\d{1,2}):?(\d{1,2})(?::?(\d{1,2}(?:\.\d+)?))?)?\s*(?:Z|UTC|GMT|([+-]?)(\d{1,2}):?(\d\d)?)?$/i;

/** Milliseconds since 1970 from `2020-01-31T12:00:00Z`, `20200131 120000` and the like. UTC unless it says otherwise. */
export function parseTimeMs(text: string | undefined): number | undefined {
  const match = DATE_AND_TIME.exec(text?.trim() ?? '');
  if (!match) return undefined;
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = match
    .slice(1)
    .map((part) => Number(part ?? 0));
  if (month < 1 || month > 12 || day < 1 || day > 31 || hour > 24 || minute > 59 || second >= 61)
    return undefined;
  const zoneMs = (match[7] === '-' ? -1 : 1) * (60 * zoneHours + zoneMinutes) * 60_000;
  return Date.UTC(year, month - 1, day, hour, minute) + 1000 * second - zoneMs;
}

/**
 * The wavelengths of weather radars lie between 3 mm and 30 cm, so the size of the number tells metres from
 * centimetres.
 */
export function wavelengthInMetres(stated: number | undefined): number | undefined {
  if (stated === undefined || !(stated > 0)) return undefined;
  if (stated < 0.3) return stated;
  return stated <= 30 ? stated / 100 : undefined;
}

/** Half way from one azimuth to the other, the short way round. */
export function middleAzimuthDeg(startDeg: number, stopDeg: number): number {
  return compassDeg(startDeg + wrapDeg(stopDeg - startDeg) / 2);
}

/** Undefined unless both coordinates are given and possible. */
export function createSite(
  latitudeDeg?: number,
  longitudeDeg?: number,
  altitudeM?: number,
): Site | undefined {
  if (latitudeDeg === undefined || longitudeDeg === undefined) return undefined;
  if (!(Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 360)) return undefined;
  return {
    latitudeDeg,
    longitudeDeg: longitudeDeg > 180 ? longitudeDeg - 360 : longitudeDeg,
    altitudeM: altitudeM ?? 0,
  };
}

export function positive(stated: number | undefined): number | undefined {
  return stated !== undefined && stated > 0 && Number.isFinite(stated) ? stated : undefined;
}
