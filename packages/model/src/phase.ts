import { type Field, listValues, relabelField } from './field.ts';

/** The equivalent angle nearest to zero. Use it on every difference of two phases. */
export function wrapDeg(angleDeg: number, periodDeg = 360): number {
  return angleDeg - periodDeg * Math.floor(angleDeg / periodDeg + 0.5);
}

/** The equivalent azimuth in [0, 360), also after rounding to single precision. */
export function compassDeg(angleDeg: number): number {
  const turnedDeg = angleDeg - 360 * Math.floor(angleDeg / 360);
  return Math.fround(turnedDeg) === 360 ? 0 : turnedDeg;
}

/** One ray's phase with each value moved to within half a period of the last measured one. */
export function unfoldPhaseDeg(phaseDeg: Float32Array, periodDeg: number): Float32Array {
  let lastDeg = Number.NaN;
  return phaseDeg.map((valueDeg) => {
    if (Number.isNaN(valueDeg)) return valueDeg;
    lastDeg = Number.isNaN(lastDeg) ? valueDeg : lastDeg + wrapDeg(valueDeg - lastDeg, periodDeg);
    return lastDeg;
  });
}

/**
 * Gives a phase field the period that its values show, unless it states one. Noise fills the whole
 * period, so values that span almost exactly half a circle fold at 180 degrees.
 */
export function withPhasePeriod(field: Field): Field {
  const stated = Object.getOwnPropertyDescriptor(field, 'periodDeg');
  if (stated?.get || stated?.value !== undefined) return field;
  let periodDeg: number | undefined;
  return Object.defineProperty(relabelField(field, {}), 'periodDeg', {
    enumerable: true,
    configurable: true,
    get: (): number => {
      periodDeg ??= inferPeriodDeg(listValues(field));
      return periodDeg;
    },
  });
}

function inferPeriodDeg(phaseDeg: Float32Array): number {
  let lowestDeg = Number.POSITIVE_INFINITY;
  let highestDeg = Number.NEGATIVE_INFINITY;
  for (let gate = 0; gate < phaseDeg.length && !(highestDeg - lowestDeg > 181); gate++) {
    if (phaseDeg[gate] < lowestDeg) lowestDeg = phaseDeg[gate];
    if (phaseDeg[gate] > highestDeg) highestDeg = phaseDeg[gate];
  }
  const spanDeg = highestDeg - lowestDeg;
  return spanDeg > 170 && spanDeg <= 181 ? 180 : 360;
}

/**
 * Returns the period that the reader or the profile stated, and never one inferred from the values. It does not
 * load the field.
 */
export function statedPeriodDeg(field: Field): number | undefined {
  return Object.getOwnPropertyDescriptor(field, 'periodDeg')?.value;
}
