/** Writes the slope of a ray's unfolded phase as K_DP, at each gate that has a phase. NaN marks a gap. */
export type Differentiator = (
  phaseDeg: Float64Array,
  reach: number,
  gateSpacingM: number,
  kdpDegPerKm: Float32Array | Float64Array,
) => void;

/** The phase is gathered on the way out and on the way back. */
export function kdpPerSlope(gateSpacingM: number): number {
  return 1000 / (2 * gateSpacingM);
}

/** Moves each measured phase to within half a period of the one before it, across gaps too. */
export function unfoldEveryGate(foldedDeg: Float32Array, periodDeg: number, phaseDeg: Float64Array): void {
  const turnsPerDeg = 1 / periodDeg;
  let lastDeg = 0;
  let turns = 0;
  for (let gate = 0; gate < foldedDeg.length; gate++) {
    const valueDeg = foldedDeg[gate];
    if (Number.isFinite(valueDeg)) {
      turns += Math.floor((valueDeg - lastDeg) * turnsPerDeg + 0.5);
      lastDeg = valueDeg;
      phaseDeg[gate] = valueDeg - turns * periodDeg;
    } else phaseDeg[gate] = Number.NaN;
  }
}

/** Fits a line to the measured gates of each window. The sums run along, so its size costs nothing. */
export const leastSquaresSlope: Differentiator = (phaseDeg, reach, gateSpacingM, kdpDegPerKm) => {
  const scale = kdpPerSlope(gateSpacingM);
  const gateCount = phaseDeg.length;
  let count = 0;
  let sumX = 0;
  let sumXX = 0;
  let sumY = 0;
  let sumXY = 0;
  for (let gate = -reach; gate < gateCount; gate++) {
    const entering = gate + reach;
    if (entering < gateCount && !Number.isNaN(phaseDeg[entering])) {
      count++;
      sumX += entering;
      sumXX += entering * entering;
      sumY += phaseDeg[entering];
      sumXY += entering * phaseDeg[entering];
    }
    const leaving = gate - reach - 1;
    if (leaving >= 0 && !Number.isNaN(phaseDeg[leaving])) {
      count--;
      sumX -= leaving;
      sumXX -= leaving * leaving;
      sumY -= phaseDeg[leaving];
      sumXY -= leaving * phaseDeg[leaving];
    }
    if (gate >= 0 && count >= 2 && !Number.isNaN(phaseDeg[gate])) {
      kdpDegPerKm[gate] = (scale * (count * sumXY - sumX * sumY)) / (count * sumXX - sumX * sumX);
    }
  }
};

/** The slope between the first and the last measured gate of each window. */
export const endToEndSlope: Differentiator = (phaseDeg, reach, gateSpacingM, kdpDegPerKm) => {
  const scale = kdpPerSlope(gateSpacingM);
  let first = 0;
  let last = 0;
  let seen = 0;
  for (let gate = 0; gate < phaseDeg.length; gate++) {
    if (Number.isNaN(phaseDeg[gate])) continue;
    while (first < gate - reach || Number.isNaN(phaseDeg[first])) first++;
    for (; seen <= gate + reach && seen < phaseDeg.length; seen++) {
      if (!Number.isNaN(phaseDeg[seen])) last = seen;
    }
    if (last > first) kdpDegPerKm[gate] = (scale * (phaseDeg[last] - phaseDeg[first])) / (last - first);
  }
};
