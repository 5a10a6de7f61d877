import type { Finding } from './findings.ts';
import type { QuantityLimits } from './quantities.ts';
import type { FieldValueSettings } from './settings.ts';

/**
 * What the checks of one field may use. It holds nothing from other sweeps, so --sweeps cannot change a value.
 */
export interface FieldContext {
  readonly name: string;
  readonly limits: QuantityLimits;
  readonly settings: FieldValueSettings;
  readonly gatesPerRay: number;
  readonly nyquistMps: number | undefined;
  readonly hasTwoPrfs: boolean;
  /** The topic need only be unique for the field. */
  add(finding: Finding): void;
}

/** How a message names a key of the profile. */
export function formatProfileKey(
  { name }: Pick<FieldContext, 'name'>,
  key: keyof FieldValueSettings,
  value?: string,
): string {
  return `values.${name}.${key}${value === undefined ? '' : `: ${value}`}`;
}
