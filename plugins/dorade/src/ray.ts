import { readWords } from '@echosift/bytes';
import { readStated } from './blocks.ts';
import { computeEarthAngles } from './earth-angles.ts';
import type { StoredRay, StoredSweep } from './gather.ts';
import { RYIB } from './layout.ts';
import { type Mounting, type Navigation, readNavigation } from './platform.ts';

export interface Ray extends StoredRay {
  /** Corrected, and relative to the earth. */
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly timeMs: number;
  readonly isInTransition: boolean;
  readonly navigation: Navigation;
}

const DAY_MS = 86_400_000;
const TRANSITION_STATUS = 1;

export function readRay(stored: StoredRay, sweep: StoredSweep, mounting: Mounting | undefined): Ray {
  const { ryib, asib } = stored;
  const { corrections } = sweep;
  const readAngleDeg = (name: 'azimuthDeg' | 'elevationDeg'): number =>
    (readStated(ryib, RYIB[name]) ?? Number.NaN) + (corrections[name] ?? 0);
  let angles = { azimuthDeg: readAngleDeg('azimuthDeg'), elevationDeg: readAngleDeg('elevationDeg') };
  let navigation = readNavigation(asib, corrections);
  if (mounting?.usesRayAngles)
    navigation = { ...navigation, rotationDeg: angles.azimuthDeg, tiltDeg: angles.elevationDeg };
  if (mounting?.axis) angles = computeEarthAngles(mounting.axis, navigation);
  if (!(Math.abs(angles.azimuthDeg) <= 1080 && Math.abs(angles.elevationDeg) <= 720))
    throw ryib.error(
      mounting?.axis
        ? "lacks the aircraft's attitude or the antenna's angles"
        : 'has no azimuth or no elevation',
    );
  return {
    ...stored,
    ...angles,
    navigation,
    timeMs: readTimeMs(stored, sweep),
    isInTransition: ryib.at(RYIB.status).i32() === TRANSITION_STATUS,
  };
}

/** A ray's day of the year is often wrong, so its time of day goes on the day nearest to the volume's start. */
export function readTimeMs({ ryib }: StoredRay, { volume }: StoredSweep): number {
  const stated = readWords(ryib.at(RYIB.hour), 4);
  const [hour, minute, second, millisecond] = stated;
  if (Math.min(...stated) < 0 || hour > 47 || minute > 60 || second > 60 || millisecond > 1000)
    throw ryib.error(`has the impossible time ${stated.join(' ')}`);
  const ofDayMs = 1000 * (3600 * hour + 60 * minute + second) + millisecond;
  return ofDayMs + DAY_MS * Math.round((volume.timeMs - ofDayMs) / DAY_MS);
}
