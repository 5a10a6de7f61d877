import type { Sweep } from '@echosift/model';
import type { SweepParameters } from '../contracts/step.ts';
import { indexFieldsByReference } from './step-field.ts';

export interface NumberedSweep {
  /** The sweep's place in the scan, from 0. */
  readonly index: number;
  readonly sweep: Sweep;
}

/** What is remembered of a sweep while its gates are not in memory. */
export interface SweepHeader extends SweepParameters {
  readonly index: number;
  readonly fieldNames: readonly string[];
  /** The names that a pipeline may call them by. */
  readonly referenceNames: readonly string[];
  readonly hasIq: boolean;
}

export function describeSweep({ index, sweep }: NumberedSweep): SweepHeader {
  const fieldNames = [...sweep.fields.keys()];
  const referenceNames = [...indexFieldsByReference(sweep).keys()];
  return { ...pickParameters(sweep), index, fieldNames, referenceNames, hasIq: sweep.iq !== undefined };
}

export function pickParameters(sweep: SweepParameters): SweepParameters {
  const { geometry, nyquistMps, prtS, instrument, platform } = sweep;
  return { geometry, nyquistMps, prtS, instrument, platform };
}
