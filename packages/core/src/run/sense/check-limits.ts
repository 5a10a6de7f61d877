import type { Packing } from '@echosift/model';
import { type FieldContext, formatProfileKey } from './field-context.ts';
import { formatValue } from './findings.ts';
import { countValues, packingSpan, type Stored, sampleValues, valueSpan } from './stored-values.ts';

/** If a larger share of the values is impossible, the whole field is taken to be wrongly scaled. */
const MAX_IMPOSSIBLE_SHARE = 0.25;
/** Rain's correlation is above 0.97, and classifiers take anything under this for clutter. */
const MIN_TOP_CORRELATION = 0.9;
/** Unpacked values show a ceiling when this share of them lies within 2 % of the highest. */
const CEILING_SHARE = 0.1;
const MIN_CEILING_SAMPLES = 200;
const MIN_CEILING_LEVELS = 5;

/** Warns of values that the quantity cannot have. Returns whether steps may use the field. */
export function checkLimits(stored: Stored, context: FieldContext): boolean {
  const { name, settings } = context;
  const { kind, min, max, noiseShare } = context.limits;
  const isPossible = ([low, high]: readonly number[]): boolean => low >= min && high <= max;
  if (settings.range || ('codes' in stored && isPossible(packingSpan(stored)))) return true;
  const span = valueSpan(stored);
  if (isPossible(span)) return true;
  const count = countValues(stored, (value) => value < min || value > max);
  const share = count / countValues(stored, (value) => !Number.isNaN(value));
  if (share <= noiseShare) return true;
  // Classifiers can do without these two. Withholding reflectivity would leave nothing to run.
  const isDispensable = kind === 'correlation' || kind === 'width';
  const isUsable = settings.use ?? !(isDispensable && share > MAX_IMPOSSIBLE_SHARE);
  const example = formatValue(span[0] < min ? span[0] : span[1]);
  context.add({
    level: 'warn',
    topic: isUsable ? 'impossible' : 'unusable',
    count,
    describe: (total) =>
      `${name} has impossible values such as ${example} (${total} in all); it should lie between ${min} and ${max}. ${isUsable ? 'They are left as they are' : 'It is written as it is, and steps do without it'}. In a radar profile, ${formatProfileKey(context, 'scale')} and offset correct them, and ${formatProfileKey(context, 'range')} drops them`,
  });
  return isUsable;
}

/** Warns of a correlation that cannot come near 1. Returns whether steps may use the field. */
export function checkCorrelationCeiling(stored: Stored, context: FieldContext): boolean {
  if (context.limits.kind !== 'correlation' || context.settings.use) return true;
  const ceiling = 'codes' in stored ? findPackingCeiling(stored) : findDataCeiling(stored);
  if (ceiling >= MIN_TOP_CORRELATION) return true;
  context.add({
    level: 'warn',
    topic: 'ceiling',
    count: countValues(stored, Number.isFinite),
    describe: (count) =>
      `${context.name} cannot pass ${ceiling.toFixed(2)} in this file, so rain would look like clutter. Its ${count} values are written as they are, and steps do without them. In a radar profile, ${formatProfileKey(context, 'scale')} corrects them, and ${formatProfileKey(context, 'use', 'true')} uses them as they are`,
  });
  return false;
}

function findPackingCeiling(packing: Packing): number {
  const [bottom, top] = packingSpan(packing);
  if (top >= MIN_TOP_CORRELATION) return top;
  // Some writers fit the packing to each sweep's values, and a sweep may hold only clutter, or nothing.
  const [min, max] = valueSpan(packing);
  const step = Math.abs(packing.gain);
  const isFitted = bottom > 2 * step && min <= bottom + step && max >= top - step;
  return isFitted || min > max ? findDataCeiling(packing) : top;
}

/**
 * Returns the highest correlation if many values lie just below it, as those of rain do, and otherwise
 * infinity. In clutter and insects, few values lie near the highest.
 */
function findDataCeiling(stored: Stored): number {
  const { values } = sampleValues(stored);
  const top = values[values.length - 1];
  if (values.length < MIN_CEILING_SAMPLES || top >= MIN_TOP_CORRELATION) return Number.POSITIVE_INFINITY;
  const nearTop = values.filter((value) => value >= 0.98 * top);
  const isCrowded =
    nearTop.length >= CEILING_SHARE * values.length && new Set(nearTop).size >= MIN_CEILING_LEVELS;
  return isCrowded ? valueSpan(stored)[1] : Number.POSITIVE_INFINITY;
}
