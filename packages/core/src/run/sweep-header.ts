import type { Sweep } from '@echosift/model';
import type { SweepParameters } from '../contracts/step.ts';

export interface NumberedSweep {
  /** The sweep's place in the scan, from 0. */
  readonly index: number;
  readonly sweep: Sweep;
}

/** What is remembered of a sweep while its gates are not in memory. */
export interface SweepHeader extends SweepParameters {
  readonly index: number;
  readonly fieldNames: readonly string[];
  /** Those that steps may read. */
  readonly usableNames: readonly string[];
  readonly hasIq: boolean;
}

export function describeSweep({ index, sweep }: NumberedSweep): SweepHeader {
  const fieldNames = [...sweep.fields.keys()];
  const usableNames = fieldNames.filter((name) => !sweep.fields.get(name)?.unusable);
  return { ...pickParameters(sweep), index, fieldNames, usableNames, hasIq: sweep.iq !== undefined };
}

export function pickParameters(sweep: SweepParameters): SweepParameters {
  const { geometry, nyquistMps, prtS, instrument, platform } = sweep;
  return { geometry, nyquistMps, prtS, instrument, platform };
}
