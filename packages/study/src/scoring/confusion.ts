/** Numbers of gates. Clutter is the event, and to remove a gate is to forecast it. */
export interface Confusion {
  /** Clutter removed. */
  readonly hits: number;
  /** Clutter kept. */
  readonly misses: number;
  /** Weather removed, cores included. */
  readonly falseAlarms: number;
  /** Weather kept, cores included. */
  readonly correctNegatives: number;
  readonly coresRemoved: number;
  readonly coresKept: number;
}

/** A score whose divisor is zero is NaN. */
export interface Scores {
  /** Probability of detection: the share of clutter found. */
  readonly pod: number;
  /** False alarm ratio: the share of the removed gates that were weather. */
  readonly far: number;
  /** Critical success index. */
  readonly csi: number;
  /** Heidke skill score: 2(ad - bc) / ((a + c)(c + d) + (a + b)(b + d)), for a hits, b false alarms, c misses and d correct negatives. */
  readonly heidke: number;
  /** The share of clutter found less the share of weather lost. */
  readonly peirce: number;
  readonly weatherLost: number;
  readonly coresLost: number;
}

/**
 * The scores that arms are judged by. Each sweep has equal weight, except in `coresLost`, which pools all gates
 * because few sweeps have cores.
 */
export interface Skill {
  readonly skill: number;
  readonly clutterFound: number;
  readonly weatherLost: number;
  readonly coresLost: number;
}

export function sumConfusions(parts: readonly Confusion[]): Confusion {
  const sum = { hits: 0, misses: 0, falseAlarms: 0, correctNegatives: 0, coresRemoved: 0, coresKept: 0 };
  for (const part of parts) {
    sum.hits += part.hits;
    sum.misses += part.misses;
    sum.falseAlarms += part.falseAlarms;
    sum.correctNegatives += part.correctNegatives;
    sum.coresRemoved += part.coresRemoved;
    sum.coresKept += part.coresKept;
  }
  return sum;
}

export function computeScores(confusion: Confusion): Scores {
  const { hits, misses, falseAlarms, correctNegatives, coresRemoved, coresKept } = confusion;
  const [clutter, weather] = [hits + misses, falseAlarms + correctNegatives];
  const [removed, kept] = [hits + falseAlarms, misses + correctNegatives];
  return {
    pod: hits / clutter,
    far: falseAlarms / removed,
    csi: hits / (clutter + falseAlarms),
    heidke: (2 * (hits * correctNegatives - misses * falseAlarms)) / (clutter * kept + removed * weather),
    peirce: hits / clutter - falseAlarms / weather,
    weatherLost: falseAlarms / weather,
    coresLost: coresRemoved / (coresRemoved + coresKept),
  };
}

/** Each share is averaged over the sweeps that have its class, so a clear-air scan and a rain scan make a pair. */
export function computeSkill(sweeps: readonly Confusion[]): Skill {
  const clutterFound = averageShare(sweeps, ({ hits, misses }) => hits / (hits + misses));
  const weatherLost = averageShare(
    sweeps,
    (each) => each.falseAlarms / (each.falseAlarms + each.correctNegatives),
  );
  const { coresLost } = computeScores(sumConfusions(sweeps));
  return { skill: clutterFound - weatherLost, clutterFound, weatherLost, coresLost };
}

function averageShare(sweeps: readonly Confusion[], computeShare: (sweep: Confusion) => number): number {
  let [sum, count] = [0, 0];
  for (const sweep of sweeps) {
    const share = computeShare(sweep);
    if (Number.isNaN(share)) continue;
    sum += share;
    count++;
  }
  return sum / count;
}
