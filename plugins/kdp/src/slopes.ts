/** Writes the slope of a ray's unfolded phase as K_DP, at each gate that has a phase. The window has `reach` gates on each side. */
export type Differentiator = (
  phaseDeg: Float64Array,
  reach: number,
  gateSpacingM: number,
  kdpDegPerKm: Float32Array | Float64Array,
) => void;

/** Converts degrees per gate to deg/km of K_DP. K_DP = ½ dΦ_DP/dr, since Φ_DP is two-way. */
export function getKdpPerSlope(gateSpacingM: number): number {
  return 1000 / (2 * gateSpacingM);
}

/** Moves each measured phase to within half a period of the one before it, across gaps too. */
export function unfoldEveryGate(foldedDeg: Float32Array, periodDeg: number, phaseDeg: Float64Array): void {
  const periodsPerDeg = 1 / periodDeg;
  let lastDeg = 0;
  let foldCount = 0;
  for (let gate = 0; gate < foldedDeg.length; gate++) {
    const valueDeg = foldedDeg[gate];
    if (Number.isFinite(valueDeg)) {
      foldCount += Math.floor((valueDeg - lastDeg) * periodsPerDeg + 0.5);
      lastDeg = valueDeg;
      phaseDeg[gate] = valueDeg - foldCount * periodDeg;
    } else phaseDeg[gate] = Number.NaN;
  }
}

/**
 * The least-squares slope (n Σxy − Σx Σy) / (n Σx² − (Σx)²) over the measured gates of each window, as in wradlib's
 * `kdp_from_phidp`. The sums are running sums, so the cost does not depend on the window.
 */
export const leastSquaresSlope: Differentiator = (phaseDeg, reach, gateSpacingM, kdpDegPerKm) => {
  const scale = getKdpPerSlope(gateSpacingM);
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

/** The slope (Φ[last] − Φ[first]) / (last − first) between each window's outermost measured gates (Vulpiani et al. 2012). */
export const endToEndSlope: Differentiator = (phaseDeg, reach, gateSpacingM, kdpDegPerKm) => {
  const scale = getKdpPerSlope(gateSpacingM);
  let first = 0;
  let last = 0;
  let next = 0;
  for (let gate = 0; gate < phaseDeg.length; gate++) {
    if (Number.isNaN(phaseDeg[gate])) continue;
    while (first < gate - reach || Number.isNaN(phaseDeg[first])) first++;
    for (; next <= gate + reach && next < phaseDeg.length; next++) {
      if (!Number.isNaN(phaseDeg[next])) last = next;
    }
    if (last > first) kdpDegPerKm[gate] = (scale * (phaseDeg[last] - phaseDeg[first])) / (last - first);
  }
};
