// Finds numbers that stand for "no echo" or "not measured" though the file does not declare them.
import { type FieldContext, formatProfileKey } from './field-context.ts';
import { formatValue } from './findings.ts';
import {
  blankValues,
  countGates,
  countValues,
  createValueReader,
  hasNoEchoGates,
  packingSpan,
  type Stored,
  sampleValues,
  valueSpan,
} from './stored-values.ts';

const MAX_FLAG_VALUES = 3;
const MIN_FLAG_GATES = 10;
/**
 * Clipping puts a few per cent of the gates at the lowest reflectivity, whereas a no-echo flag fills all the
 * clear sky.
 */
const MIN_NO_ECHO_SHARE = 0.25;
const MIN_FLAG_SHARE = 0.02;
/** A field with fewer distinct values than this is synthetic, and any one of them may fill much of the sweep. */
const MIN_DISTINCT_VALUES = 12;
/**
 * No weather radar measures reflectivities this low, or as high as `SATURATED_DBZ`, over a large part of a
 * sweep.
 */
const UNDETECTABLE_DBZ = -30;
/**
 * The lowest value of the usual 8-bit packing. If it is frequent it is a flag, even in a sweep that is full of
 * echo.
 */
const BYTE_FLOOR_DBZ = -31.5;
const SATURATED_DBZ = 90;
/** Hail and clutter reach this, but never with one value over much of a sweep. */
const EXTREME_DBZ = 65;
/** The smallest distance between a flag and the nearest real velocity. */
const MIN_VELOCITY_GAP_MPS = 10;

/** A few impossible numbers that recur, such as -9999 or -327.68, can only be flags. */
export function checkImpossibleFlags(stored: Stored, context: FieldContext): Stored {
  const { kind, min, max } = context.limits;
  // A correlation in percent is not a flag.
  const maxPossible = kind === 'correlation' ? 130 : max;
  const isPossible = ([low, high]: readonly number[]): boolean => low >= min && high <= maxPossible;
  if (('codes' in stored && isPossible(packingSpan(stored))) || isPossible(valueSpan(stored))) return stored;
  const valueAt = createValueReader(stored);
  const counts = new Map<number, number>();
  for (let gate = countGates(stored) - 1; gate >= 0; gate--) {
    const value = valueAt(gate);
    if (value < min || value > maxPossible) counts.set(value, (counts.get(value) ?? 0) + 1);
    if (counts.size > MAX_FLAG_VALUES) return stored;
  }
  return [...counts]
    .filter(([, count]) => count >= MIN_FLAG_GATES)
    .reduce((mended, [flag]) => blankFlag(mended, flag, 'not-measured', context), stored);
}

/** A possible value is a flag when it is the lowest or the highest, and fills far more gates than echo would. */
export function checkFrequentFlags(stored: Stored, context: FieldContext): Stored {
  const { kind } = context.limits;
  if (kind !== 'reflectivity' && kind !== 'velocity') return stored;
  const { values, gateCount } = sampleValues(stored);
  const [low, high] = [values[0], values[values.length - 1]];
  const lowCount = values.lastIndexOf(low) + 1;
  const highCount = values.length - values.indexOf(high);
  const isFrequent = (count: number, share: number): boolean =>
    count >= Math.max(MIN_FLAG_GATES, share * gateCount);
  if (values.length === 0 || !isFrequent(Math.max(lowCount, highCount), MIN_FLAG_SHARE)) return stored;
  const isVaried = new Set(values).size >= MIN_DISTINCT_VALUES;
  let mended = stored;
  if (kind === 'velocity') {
    const isApart = (flag: number, next: number): boolean =>
      isVaried &&
      Math.abs(flag - next) > MIN_VELOCITY_GAP_MPS &&
      Math.abs(flag) > 1.2 * (context.nyquistMps ?? Math.abs(next));
    if (isFrequent(lowCount, MIN_FLAG_SHARE) && isApart(low, values[lowCount]))
      warnOfFlag(stored, low, context);
    if (isFrequent(highCount, MIN_FLAG_SHARE) && isApart(high, values[values.length - 1 - highCount]))
      warnOfFlag(stored, high, context);
    return stored;
  }
  if (
    isFrequent(highCount, MIN_FLAG_SHARE) &&
    high >= SATURATED_DBZ &&
    high <= context.limits.max &&
    high === valueSpan(stored)[1]
  )
    mended = blankFlag(mended, high, 'not-measured', context);
  else if (isVaried && high >= EXTREME_DBZ && isFrequent(highCount, MIN_NO_ECHO_SHARE))
    warnOfFlag(stored, high, context);
  const fillsSky = isFrequent(lowCount, low <= BYTE_FLOOR_DBZ ? MIN_FLAG_SHARE : MIN_NO_ECHO_SHARE);
  if (!fillsSky || hasNoEchoGates(stored) || low !== valueSpan(stored)[0]) return mended;
  if (low <= UNDETECTABLE_DBZ) return blankFlag(mended, low, 'no-echo', context);
  if (isVaried) warnOfFlag(stored, low, context);
  return mended;
}

function blankFlag(
  stored: Stored,
  flag: number,
  meaning: 'no-echo' | 'not-measured',
  context: FieldContext,
): Stored {
  context.add({
    level: 'note',
    topic: `flag ${flag}`,
    count: countValues(stored, (value) => value === flag),
    describe: (count) =>
      `${context.name} is ${formatValue(flag)} at ${count} gates. That is a flag, so they count as "${meaning.replace('-', ' ')}". To keep the value, set ${formatProfileKey(context, 'check', 'false')} in a radar profile`,
  });
  return blankValues(stored, (value) => value === flag, meaning);
}

function warnOfFlag(stored: Stored, flag: number, context: FieldContext): void {
  context.add({
    level: 'warn',
    topic: `flag ${flag}`,
    count: countValues(stored, (value) => value === flag),
    describe: (count) =>
      `${context.name} is exactly ${formatValue(flag)} at ${count} gates, which looks like a flag and is read as echo. If it is one, set ${formatProfileKey(context, 'no-echo', formatValue(flag))} in a radar profile; if not, ${formatProfileKey(context, 'check', 'false')}`,
  });
}
