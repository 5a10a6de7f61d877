import { TIE_TOLERANCE } from '../methods/defuzzifiers.ts';
import type { Sample } from './samples.ts';

/** The threshold of the rule set whose margins are given. A gate's score is its margin plus this. */
export const TRIAL_THRESHOLD = 0.5;
/** Thresholds are tried, and written, in steps of 1/1000. */
const STEP_COUNT = 1000;

/**
 * The threshold with the best Peirce skill, of those that lose no more weather than is allowed. Of several
 * with equal skill it is the middle one, which lies furthest from both classes.
 */
export function chooseThreshold(
  samples: readonly Sample[],
  margins: readonly Float32Array[],
  maxWeatherLost: number,
): number {
  const [weatherLost, clutterFound] = [0, 1].map((label) => computeSharesRemoved(samples, margins, label));
  const allowed = [...weatherLost.keys()].filter((step) => weatherLost[step] <= maxWeatherLost);
  if (allowed.length === 0)
    throw new RangeError('the guards and other classes alone lose more weather than the limit');
  const skillAt = (step: number): number => clutterFound[step] - weatherLost[step];
  const bestSkill = Math.max(...allowed.map(skillAt));
  const best = allowed.filter((step) => skillAt(step) === bestSkill);
  return best[best.length >> 1] / STEP_COUNT;
}

/** For each step of the threshold, the share of a class that is removed, as a weighted mean over the samples that have it. */
function computeSharesRemoved(
  samples: readonly Sample[],
  margins: readonly Float32Array[],
  label: number,
): Float64Array {
  const sums = new Float64Array(STEP_COUNT + 1);
  let totalWeight = 0;
  samples.forEach(({ isClutter, weight }, index) => {
    const firstKeptAt = new Int32Array(STEP_COUNT + 2);
    let gateCount = 0;
    for (let gate = 0; gate < isClutter.length; gate++) {
      if (isClutter[gate] !== label) continue;
      // A gate without a margin is not classified, and so is kept at every threshold.
      const step = Math.ceil((margins[index][gate] + TRIAL_THRESHOLD - TIE_TOLERANCE) * STEP_COUNT) || 0;
      firstKeptAt[Math.max(0, Math.min(STEP_COUNT + 1, step))]++;
      gateCount++;
    }
    if (gateCount === 0) return;
    totalWeight += weight;
    for (let step = 0, removed = gateCount; step <= STEP_COUNT; step++) {
      removed -= firstKeptAt[step];
      sums[step] += weight * (removed / gateCount);
    }
  });
  return sums.map((sum) => sum / totalWeight);
}
