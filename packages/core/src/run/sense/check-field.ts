import {
  type Field,
  packingOf,
  relabelField,
  rescaleGates,
  transformField,
  withPhasePeriod,
} from '@echosift/model';
import { checkFrequentFlags, checkImpossibleFlags } from './check-flags.ts';
import { checkCorrelationCeiling, checkLimits } from './check-limits.ts';
import { checkUnit, UNIT_FACTORS } from './check-units.ts';
import { type FieldContext, formatProfileKey } from './field-context.ts';
import { blankValues, countValues, type Stored } from './stored-values.ts';

/** The field with the profile's settings applied and its faults mended. Nothing is loaded until it is used. */
export function checkField(field: Field, context: FieldContext): Field {
  const { settings } = context;
  let isUsable = true;
  let checked = transformField(field, (read) => {
    const stored = mendValues(read, context);
    if (settings.check !== false && settings.use !== false)
      isUsable = checkLimits(stored, context) && checkCorrelationCeiling(stored, context);
    return stored;
  });
  // An inferred period must come from the mended values.
  if (Object.getOwnPropertyDescriptor(field, 'periodDeg')?.get)
    checked = withPhasePeriod(relabelField(checked, { periodDeg: undefined }));
  return Object.defineProperty(checked, 'unusable', {
    configurable: true,
    get: (): boolean => {
      if (settings.use !== undefined) return !settings.use;
      // Loading the field runs the checks.
      packingOf(checked);
      return !isUsable || field.unusable === true;
    },
  });
}

function mendValues(read: Stored, context: FieldContext): Stored {
  const { unit, scale, offset, range, check = true } = context.settings;
  let stored = blankStatedFlags(read, context);
  if (unit !== undefined || scale !== undefined || offset !== undefined) {
    const factor = scale ?? statedUnitFactor(stored, context);
    if (factor !== 1 || offset) stored = rescaleGates(stored, factor, offset);
    if (check) stored = checkImpossibleFlags(stored, context);
  } else if (check) stored = checkUnit(checkImpossibleFlags(stored, context), context);
  if (range) stored = blankValues(stored, (value) => value < range[0] || value > range[1], 'not-measured');
  return check ? checkFrequentFlags(stored, context) : stored;
}

function blankStatedFlags(read: Stored, { settings }: FieldContext): Stored {
  // A flag is copied from a message or a table, so it may be rounded.
  const isSame = (value: number, flag: number): boolean =>
    Math.abs(value - flag) <= ('codes' in read ? Math.abs(read.gain) / 2.5 : 1e-5 * Math.abs(flag));
  return (['no-echo', 'not-measured'] as const).reduce((stored, meaning) => {
    const flags = [settings[meaning] ?? []].flat();
    return flags.length > 0
      ? blankValues(stored, (value) => flags.some((flag) => isSame(value, flag)), meaning)
      : stored;
  }, read);
}

function statedUnitFactor(stored: Stored, context: FieldContext): number {
  const { name, nyquistMps, settings } = context;
  if (settings.unit !== 'nyquist') return UNIT_FACTORS[settings.unit ?? 'standard'];
  if (nyquistMps) return nyquistMps;
  context.add({
    level: 'warn',
    topic: 'no Nyquist velocity',
    count: countValues(stored, Number.isFinite),
    describe: (count) =>
      `the radar profile says that ${name} is a fraction of the Nyquist velocity, which the file does not give. Its ${count} values are left as they are. Set ${formatProfileKey(context, 'scale')} to that velocity instead`,
  });
  return 1;
}
