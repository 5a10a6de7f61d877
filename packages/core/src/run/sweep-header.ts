import type { Sweep } from '@echosift/model';

export interface NumberedSweep {
  /** The sweep's place in the scan, from 0. */
  readonly index: number;
  readonly sweep: Sweep;
}

/** What is remembered of a sweep while its gates are not in memory. */
export interface SweepHeader extends Pick<Sweep, 'geometry' | 'nyquistMps'> {
  readonly index: number;
  readonly fieldNames: readonly string[];
  readonly hasIq: boolean;
}

export function describeSweep({ index, sweep }: NumberedSweep): SweepHeader {
  const { geometry, nyquistMps, fields, iq } = sweep;
  return { index, geometry, nyquistMps, fieldNames: [...fields.keys()], hasIq: iq !== undefined };
}
