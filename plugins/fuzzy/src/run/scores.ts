import { FOLD_METHODS, holdCurve, trapezoidSides } from '@echosift/kernels';
import type { InputRule, Rule, RuleGroup } from '../language/rule-set.ts';
import type { Block, Pass, Plane } from './block.ts';

/** Makes the passes that leave a rule's degree, or a group's score, in a plane. */
export class Scorer {
  private readonly block: Block;
  /** Working room, which all the groups at one depth of nesting share. */
  private readonly rooms: { degrees: Plane; weights: Plane }[] = [];

  constructor(block: Block) {
    this.block = block;
  }

  passes(rule: Rule, out: Plane, depth = 0): Pass[] {
    const { block } = this;
    if ('input' in rule && rule.curve) return [this.curve(rule, out)];
    const own = 'rules' in rule ? this.group(rule, out, depth) : [this.membership(rule, out)];
    const stated = this.statedDegree(rule);
    if (Number.isNaN(stated)) return own;
    return [...own, () => block.kernels.fuzzyFillMissing(out.at, stated, block.sizeBytes)];
  }

  private isAbsent(rule: Rule): rule is InputRule {
    return 'input' in rule && !this.block.inputs.has(rule.input);
  }

  private statedDegree(rule: Rule): number {
    return this.isAbsent(rule) ? rule.absent : rule.missing;
  }

  private membership(rule: InputRule, out: Plane): Pass {
    const { block } = this;
    const { values } = block.input(rule.input);
    return () => {
      for (let gate = 0; gate < block.gateCount; gate++) {
        const value = values[gate];
        out.values[gate] = Number.isNaN(value) ? value : checked(rule.degree(value), rule.membership);
      }
    };
  }

  /** With `weights`, the degrees join the weighted mean that `out` is gathering. */
  private curve(rule: InputRule, out: Plane, weights?: Plane): Pass {
    const { block } = this;
    const { kernels } = block;
    const { curve: points = [], weight } = rule;
    const { at } = block.input(rule.input);
    const stated = this.statedDegree(rule);
    const sides = Number.isNaN(stated) && trapezoidSides(points);
    if (sides && weights) {
      const [a, b] = sides.map(({ zero, slope }) => ({ zero, slope: slope * weight }));
      return () =>
        kernels.fuzzyTrapezoid(
          at,
          a.zero,
          a.slope,
          b.zero,
          b.slope,
          weight,
          out.at,
          weights.at,
          block.sizeBytes,
        );
    }
    const { curve, count } = holdCurve(block.scratch, points);
    return () =>
      kernels.fuzzyCurve(at, curve, count, stated, weight, out.at, weights?.at ?? 0, block.sizeBytes);
  }

  private group(group: RuleGroup, out: Plane, depth: number): Pass[] {
    const { block } = this;
    const rules = group.rules.filter(
      (rule) => rule.weight > 0 && !(this.isAbsent(rule) && Number.isNaN(rule.absent)),
    );
    const { kernel } = group.aggregator.plugin;
    if (!kernel) return this.gateByGate(group, rules, out, depth);
    const method = FOLD_METHODS.indexOf(kernel);
    this.rooms[depth] ??= { degrees: block.plane(), weights: block.plane() };
    const { degrees, weights } = this.rooms[depth];
    const folds = rules.flatMap((rule): Pass[] => {
      if ('input' in rule && rule.curve && kernel === 'weighted-mean')
        return [this.curve(rule, out, weights)];
      return [
        ...this.passes(rule, degrees, depth + 1),
        () => block.kernels.fuzzyFold(method, degrees.at, rule.weight, out.at, weights.at, block.sizeBytes),
      ];
    });
    const clear = (): void => {
      out.values.fill(0);
      weights.values.fill(0);
    };
    return [clear, ...folds, () => block.kernels.fuzzyFinish(method, out.at, weights.at, block.sizeBytes)];
  }

  private gateByGate({ aggregator }: RuleGroup, rules: readonly Rule[], out: Plane, depth: number): Pass[] {
    const { block } = this;
    const { plugin, options } = aggregator;
    const planes = rules.map(() => block.plane());
    const degrees: number[] = [];
    const weights: number[] = [];
    const combine = (): void => {
      for (let gate = 0; gate < block.gateCount; gate++) {
        let count = 0;
        for (let rule = 0; rule < rules.length; rule++) {
          const degree = planes[rule].values[gate];
          if (Number.isNaN(degree)) continue;
          degrees[count] = degree;
          weights[count++] = rules[rule].weight;
        }
        if (degrees.length !== count) degrees.length = weights.length = count;
        out.values[gate] =
          count > 0 ? checked(plugin.combine(degrees, weights, options), plugin.name) : Number.NaN;
      }
    };
    return [...rules.flatMap((rule, index) => this.passes(rule, planes[index], depth + 1)), combine];
  }
}

/** What a sum of weights that should be 1 may exceed it by. */
const ROUNDING = 1e-6;

function checked(result: number, plugin: string): number {
  if (result >= 0 && result <= 1 + ROUNDING) return result;
  throw new Error(`"${plugin}" gave ${result}; wanted a number from 0 to 1`);
}
