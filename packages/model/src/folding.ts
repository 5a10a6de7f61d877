import { type Field, listValues } from './field.ts';
import { knownUnit } from './units.ts';

/** Files round velocities, and the Nyquist velocity too, so a folded value may pass it by a little. */
const NYQUIST_TOLERANCE = 1.05;

/**
 * The period at which a field's values fold, in the field's unit: that of a phase, or 2 × Nyquist for a
 * velocity. It is undefined for any other field, such as a spectrum width (which is never negative) or a
 * dealiased velocity (which passes the Nyquist velocity).
 */
export function foldingPeriod(field: Field, nyquistMps: number | undefined): number | undefined {
  if (field.periodDeg !== undefined) return field.periodDeg;
  if (!nyquistMps || knownUnit(field.unit) !== 'm/s') return undefined;
  const values = listValues(field);
  const limitMps = NYQUIST_TOLERANCE * nyquistMps;
  let isSigned = false;
  for (let gate = 0; gate < values.length; gate++) {
    if (Math.abs(values[gate]) > limitMps) return undefined;
    if (values[gate] < 0) isSigned = true;
  }
  return isSigned ? 2 * nyquistMps : undefined;
}
