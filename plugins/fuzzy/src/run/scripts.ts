// Plugins that have no SIMD form, called gate by gate.
import type { AggregatorPlugin, Contest, DefuzzifierPlugin } from '@echosift/core';
import { type Lanes, lanes } from '@echosift/kernels';
import type { InputRule, Method } from '../language/rule-set.ts';

/** A degree may exceed 1 by this much through rounding. */
const ROUNDING = 1e-6;

function checkDegree(result: number, plugin: string): number {
  if (result >= 0 && result <= 1 + ROUNDING) return result;
  throw new Error(`"${plugin}" gave ${result}; wanted a number from 0 to 1`);
}

export function callMembership(rule: InputRule, x: Lanes): Lanes {
  return lanes.scripted([x], ([values], out, gateCount) => {
    for (let gate = 0; gate < gateCount; gate++) {
      const value = values[gate];
      out[gate] = Number.isNaN(value) ? value : checkDegree(rule.degree(value), rule.membership);
    }
  });
}

/** A missing degree drops out, with its weight. */
export function callAggregator(
  { plugin, options }: Method<AggregatorPlugin>,
  ruleDegrees: readonly Lanes[],
  ruleWeights: readonly number[],
): Lanes {
  const degrees: number[] = [];
  const weights: number[] = [];
  return lanes.scripted(ruleDegrees, (planes, out, gateCount) => {
    for (let gate = 0; gate < gateCount; gate++) {
      let count = 0;
      for (let rule = 0; rule < planes.length; rule++) {
        const degree = planes[rule][gate];
        if (Number.isNaN(degree)) continue;
        degrees[count] = degree;
        weights[count++] = ruleWeights[rule];
      }
      if (degrees.length !== count) degrees.length = weights.length = count;
      out[gate] =
        count > 0 ? checkDegree(plugin.combine(degrees, weights, options), plugin.name) : Number.NaN;
    }
  });
}

/** The code of the class that the plugin chooses. */
export function callDefuzzifier(
  { plugin, options }: Method<DefuzzifierPlugin>,
  candidateScores: readonly Lanes[],
  contest: Contest,
): Lanes {
  const scores = candidateScores.map(() => Number.NaN);
  return lanes.scripted(candidateScores, (planes, out, gateCount) => {
    for (let gate = 0; gate < gateCount; gate++) {
      for (let index = 0; index < planes.length; index++) scores[index] = planes[index][gate];
      const chosen = scores.every(Number.isNaN) ? undefined : plugin.choose(scores, contest, options);
      if (chosen !== undefined && !contest.classes[chosen])
        throw new Error(
          `"${plugin.name}" chose ${chosen}; wanted the index of one of ${candidateScores.length} classes`,
        );
      out[gate] = chosen === undefined ? Number.NaN : contest.classes[chosen].code;
    }
  });
}
