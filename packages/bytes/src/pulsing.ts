import type { InstrumentParameters } from '@echosift/model';
import { positive } from './stated.ts';

type Pulsing = { readonly prtS?: number } & Pick<InstrumentParameters, 'prtMode' | 'prtRatio'>;

/** A sweep's PRT, mode and ratio from a header's two PRFs, of which one may be zero, absent or a repeat. */
export function describePrfs(
  firstHz: number | undefined,
  secondHz: number | undefined,
  modeOfTwo: 'dual' | 'staggered',
): Pulsing {
  const prfsHz = [firstHz, secondHz].flatMap((prfHz) => positive(prfHz) ?? []);
  if (prfsHz.length === 0) return {};
  const highHz = Math.max(...prfsHz);
  const prtRatio = Math.min(...prfsHz) / highHz;
  return prtRatio < 1
    ? { prtS: 1 / highHz, prtMode: modeOfTwo, prtRatio }
    : { prtS: 1 / highHz, prtMode: 'fixed' };
}
