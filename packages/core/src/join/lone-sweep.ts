import type { Source } from '@echosift/model';
import type { ChosenReader } from '../run/recognise.ts';
import { radarKey } from '../run/scan-id.ts';

/** The sweep of a file that holds just one. Plain data. */
export interface LoneSweep {
  /** Equal for the sweeps that may share a volume: the same radar, format and scan mode. */
  readonly radar: string;
  /** The time that the file as a whole states. Some services give all the sweeps of a volume the same. */
  readonly nominalMs: number;
  /** The time of the sweep's earliest ray. */
  readonly startMs: number;
  readonly angleDeg: number;
}

/** Measured elevations of one cut differ a little from turn to turn. */
export const SAME_ANGLE_DEG = 0.08;
/** The files of one sweep's moments may round its start differently. */
export const SAME_START_MS = 2000;

const ignore = (): void => {};

/** Undefined for a file of several sweeps or of I/Q, and for one that does not say where and when it is from. */
export async function findLoneSweep(
  source: Source,
  { plugin, options }: ChosenReader,
): Promise<LoneSweep | undefined> {
  // Such a reader joins its own files.
  if (plugin.openParts) return undefined;
  // Faults are reported when the scan is run.
  const report = { warn: ignore, note: ignore, damage: ignore };
  const scan = await plugin.open(source, options, report);
  try {
    const { startTimeMs: nominalMs } = scan.info;
    const radar = radarKey(scan.info);
    let lone: LoneSweep | undefined;
    for await (const { geometry, iq } of scan.sweeps) {
      if (lone || iq || !radar || !nominalMs) return undefined;
      const startMs = sweepStartMs(geometry.timeMs) ?? nominalMs;
      lone = {
        radar: `${plugin.name} ${radar} ${geometry.mode}`,
        nominalMs,
        startMs,
        angleDeg: geometry.fixedAngleDeg,
      };
    }
    return lone;
  } finally {
    scan.close?.();
  }
}

/** Rays are often stored from north, and not in the order of their times. */
export function sweepStartMs(timesMs: Float64Array): number | undefined {
  return timesMs.filter(Number.isFinite).sort().at(0);
}
