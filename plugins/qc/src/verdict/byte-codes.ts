import { classCodes, type Field, LAST_CLASS_CODE, lazyField, packingOf } from '@echosift/core';

export const NO_ECHO = 254;
export const NOT_MEASURED = 255;
const PROBABILITY_STEPS = 250;

/** A sweep's classes, and its probabilities of weather in steps of 1/250, as bytes that may be changed. */
export interface VerdictCodes {
  readonly classes: Uint8Array;
  readonly probabilities: Uint8Array;
}

export const hasClass = (code: number): boolean => code <= LAST_CLASS_CODE;

export function copyVerdict(
  classes: Field | undefined,
  probability: Field | undefined,
  gateCount: number,
): VerdictCodes {
  const createBlank = (): Uint8Array => new Uint8Array(gateCount).fill(NOT_MEASURED);
  return {
    classes: classes ? Uint8Array.from(classCodes(classes)) : createBlank(),
    probabilities: probability ? copyProbabilities(probability) : createBlank(),
  };
}

function copyProbabilities(probability: Field): Uint8Array {
  const { codes, gain, offset, notMeasuredCode } = packingOf(probability) ?? {};
  if (
    codes instanceof Uint8Array &&
    gain === 1 / PROBABILITY_STEPS &&
    offset === 0 &&
    notMeasuredCode === NOT_MEASURED
  )
    return Uint8Array.from(codes);
  return Uint8Array.from(probability.values, (value) =>
    Number.isNaN(value) ? NOT_MEASURED : Math.round(Math.min(Math.max(value, 0), 1) * PROBABILITY_STEPS),
  );
}

export function createVerdictFields(
  codes: VerdictCodes,
  classes: Field['classes'],
): Record<'classes' | 'probability', Field> {
  const blanks = { offset: 0, noEchoCode: NO_ECHO, notMeasuredCode: NOT_MEASURED };
  return {
    classes: lazyField({ unit: '1', description: 'Echo class', classes }, () => ({
      ...blanks,
      gain: 1,
      codes: codes.classes,
    })),
    probability: lazyField({ unit: '1', description: 'Probability of weather' }, () => ({
      ...blanks,
      gain: 1 / PROBABILITY_STEPS,
      codes: codes.probabilities,
    })),
  };
}
