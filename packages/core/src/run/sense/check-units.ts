// Finds a field that is in another unit than its name promises. Small values prove nothing, as a wind may be
// calm and a phase flat. The evidence is a packing made for the other unit, or values that fold at its ends.
import { type Packing, rescaleGates } from '@echosift/model';
import { type FieldContext, formatProfileKey } from './field-context.ts';
import { formatValue } from './findings.ts';
import {
  countGates,
  countValues,
  createValueReader,
  packingSpan,
  type Span,
  type Stored,
  sampleValues,
  valueSpan,
} from './stored-values.ts';

export const UNIT_FACTORS = { standard: 1, radians: 180 / Math.PI, percent: 0.01 } as const;

const RADIAN_SPANS: readonly Span[] = [
  [-Math.PI, Math.PI],
  [0, 2 * Math.PI],
  [0, Math.PI],
  [-Math.PI / 2, Math.PI / 2],
];
/** As a share of the span. It accepts packings with round steps, such as 0.0001 up to 6.5535. */
const RADIAN_PACKING_TOLERANCE = 0.05;
const TIGHT_TOLERANCE = 0.012;
/** Neighbouring gates that differ by this share of the span lie on the two sides of a fold. */
const FOLD_SHARE = 0.9;
const MIN_FOLDS = 10;
/** Below this, fractions and m/s are too alike to be told apart. */
const MIN_NYQUIST_MPS = 1.5;
const MAX_PERCENT = 130;
const MIN_PEAK_PERCENT = 50;

export function checkUnit(stored: Stored, context: FieldContext): Stored {
  const { kind } = context.limits;
  if (kind === 'phase' && isInRadians(stored, context)) return convert(stored, context, 'radians');
  if (kind === 'correlation' && isInPercent(stored, context)) return convert(stored, context, 'percent');
  return kind === 'velocity' || kind === 'width' ? checkNyquistFraction(stored, context) : stored;
}

function convert(stored: Stored, context: FieldContext, unit: 'radians' | 'percent'): Stored {
  context.add({
    level: 'note',
    topic: unit,
    count: countValues(stored, Number.isFinite),
    describe: (count) =>
      `${context.name} is stored in ${unit}, so its ${count} values are converted to ${unit === 'radians' ? 'degrees' : 'fractions'}. To keep them, set ${formatProfileKey(context, 'unit', 'standard')} in a radar profile`,
  });
  return rescaleGates(stored, UNIT_FACTORS[unit]);
}

function isInRadians(stored: Stored, context: FieldContext): boolean {
  const packed = 'codes' in stored ? packingSpan(stored) : undefined;
  const hasMatchingPacking =
    packed && RADIAN_SPANS.some((span) => isNear(packed, span, RADIAN_PACKING_TOLERANCE));
  const { values } = sampleValues(stored);
  if (!hasMatchingPacking && values.some((value) => Math.abs(value) > 7)) return false;
  const found = valueSpan(stored);
  // A packing that the values fill from end to end may have been fitted to a small range of degrees.
  if (hasMatchingPacking && !isNear(found, packed, TIGHT_TOLERANCE)) return true;
  const fillsCircle = hasMatchingPacking || RADIAN_SPANS.some((span) => isNear(found, span, TIGHT_TOLERANCE));
  if (fillsCircle && hasFolds(stored, found, context.gatesPerRay)) return true;
  context.add({
    level: 'warn',
    topic: 'maybe radians',
    onlyWith: 'radians',
    count: countValues(stored, Number.isFinite),
    describe: (count) =>
      `${context.name} is in radians in some sweeps. In others it is as small but does not fold, so ${count} values are left as they are. Set ${formatProfileKey(context, 'unit', 'radians')} in a radar profile`,
  });
  return false;
}

function isInPercent(stored: Stored, { limits }: FieldContext): boolean {
  if ('codes' in stored && packingSpan(stored)[1] <= limits.max) return false;
  const { values } = sampleValues(stored);
  // A sweep with little echo may have none at the sampled gates.
  if (values.length > 0 && values[values.length - 1] <= limits.max) return false;
  const tooHigh = countValues(stored, (value) => value > limits.max && value <= MAX_PERCENT);
  if (tooHigh <= countValues(stored, (value) => value >= 0) / 2) return false;
  const hasPeak = countValues(stored, (value) => value > MIN_PEAK_PERCENT && value <= MAX_PERCENT) > 0;
  // Many values above 130 are the codes of a byte that was never scaled.
  return hasPeak && countValues(stored, (value) => value > MAX_PERCENT && value < 255) < tooHigh / 100;
}

function checkNyquistFraction(stored: Stored, context: FieldContext): Stored {
  const { name, limits, nyquistMps, hasTwoPrfs, gatesPerRay } = context;
  if (nyquistMps !== undefined && nyquistMps < MIN_NYQUIST_MPS) return stored;
  const isVelocity = limits.kind === 'velocity';
  const unitSpan: Span = isVelocity ? [-1, 1] : [0, 1];
  const hasMatchingPacking =
    'codes' in stored && isNear(packingSpan(stored), unitSpan, endTolerance(stored, unitSpan));
  if (!hasMatchingPacking && !(isVelocity && foldsAtOne(stored, gatesPerRay))) return stored;

  const count = countValues(stored, Number.isFinite);
  // With two PRFs, a width may be a fraction of either the extended Nyquist velocity or that of one PRF.
  if (hasMatchingPacking && nyquistMps && (isVelocity || !hasTwoPrfs)) {
    const describe = (total: string): string =>
      `${name} is stored as a fraction of the Nyquist velocity, so its ${total} values are converted to m/s. To keep them, set ${formatProfileKey(context, 'unit', 'standard')} in a radar profile`;
    context.add({ level: 'note', topic: 'fraction', count, describe });
    return rescaleGates(stored, nyquistMps);
  }
  const [doubt, key] = !nyquistMps
    ? ['the file does not give it', `${formatProfileKey(context, 'scale')} to it`]
    : hasMatchingPacking
      ? [
          `with two PRFs that may mean the extended ${formatValue(nyquistMps)} m/s or that of a single PRF`,
          `${formatProfileKey(context, 'scale')} to the right one`,
        ]
      : ['the file does not say so', formatProfileKey(context, 'unit', 'nyquist')];
  const describe = (total: string): string =>
    `${name} seems to be a fraction of the Nyquist velocity, but ${doubt}. Its ${total} values are left as they are. Set ${key} in a radar profile`;
  context.add({ level: 'warn', topic: 'maybe a fraction', count, describe });
  return stored;
}

/** Special codes take up to two steps off a packing's ends. The result is a share of the span. */
function endTolerance({ gain }: Packing, [min, max]: Span): number {
  return Math.min(TIGHT_TOLERANCE, (2.1 * Math.abs(gain) + 0.001) / (max - min));
}

function foldsAtOne(stored: Stored, gatesPerRay: number): boolean {
  if (sampleValues(stored).values.some((value) => Math.abs(value) > 1.1)) return false;
  return isNear(valueSpan(stored), [-1, 1], TIGHT_TOLERANCE) && hasFolds(stored, [-1, 1], gatesPerRay);
}

function isNear([min, max]: Span, [wantedMin, wantedMax]: Span, toleranceShare: number): boolean {
  const tolerance = toleranceShare * (wantedMax - wantedMin);
  return Math.abs(min - wantedMin) <= tolerance && Math.abs(max - wantedMax) <= tolerance;
}

/** Whether values jump from one end of the span to the other, along a ray or from one ray to the next. */
function hasFolds(stored: Stored, [min, max]: Span, gatesPerRay: number): boolean {
  const valueAt = createValueReader(stored);
  const isJump = (gate: number, other: number): boolean =>
    Math.abs(valueAt(gate) - valueAt(other)) > FOLD_SHARE * (max - min);
  let folds = 0;
  for (let gate = countGates(stored) - 1; gate > 0 && folds < MIN_FOLDS; gate--) {
    if (
      (gate % gatesPerRay > 0 && isJump(gate, gate - 1)) ||
      (gate >= gatesPerRay && isJump(gate, gate - gatesPerRay))
    )
      folds++;
  }
  return folds >= MIN_FOLDS;
}
