import type { Band, Curve } from '@echosift/core';
import type { ResolvedPipeline } from '@echosift/core/engine';
import {
  addDistributions,
  type BySide,
  bySide,
  type Histograms,
  histogramsOf,
  PAPER_RANGES,
} from '@echosift/evaluate/stats';
import { classCurves } from '@echosift/fuzzy/authoring';
import { classifiersOf } from '../compare/arms.ts';
import type { InputCounts, SweepCounts } from './stats-scan.ts';

export interface Membership {
  readonly class: string;
  readonly removed: boolean;
  /** From the first edge of the histograms to the last. */
  readonly points: Curve;
}

export interface InputStatistics extends Histograms {
  readonly name: string;
  readonly unit: string;
  readonly memberships: readonly Membership[];
}

/** Of the gates that have the input. */
export interface Share extends BySide<number> {
  readonly range: string;
  readonly paper: BySide<number>;
}

export interface Statistics {
  readonly sweeps: number;
  readonly shares: readonly Share[];
  readonly inputs: readonly InputStatistics[];
}

const CURVE_STEPS = 200;

/** Adds up sweeps, to the same result in any order. */
export class StatisticsBuilder {
  private readonly byInput = new Map<string, InputCounts>();
  private readonly bands = new Set<Band | undefined>();
  private sweeps = 0;

  add({ band, inputs }: SweepCounts): void {
    this.sweeps++;
    this.bands.add(band);
    for (const counts of inputs) {
      const earlier = this.byInput.get(counts.name);
      this.byInput.set(counts.name, earlier ? added(earlier, counts) : counts);
    }
  }

  /** The curves are those of the scans' band, or the general ones when the scans differ in band. */
  build(pipeline: ResolvedPipeline): Statistics {
    const band = this.bands.size === 1 ? [...this.bands][0] : undefined;
    const step = classifiersOf(pipeline, pipeline.plan(band)).at(-1)?.work?.step;
    const plugins = pipeline.registry.all('membership', 'aggregator', 'defuzzifier');
    const rules = (step ? classCurves(step.record, band, plugins) : []).flatMap(
      ({ name, removed = false, curves }) =>
        curves.map((rule) => ({ owner: { class: name, removed }, rule })),
    );
    const names = new Set([...Object.keys(step?.inputs ?? {}), ...[...this.byInput.keys()].sort()]);
    const counted = [...names].flatMap((name) => this.byInput.get(name) ?? []);
    const inputs = counted.map(({ name, unit, distributions }): InputStatistics => {
      const own = rules.filter(({ rule }) => rule.input.toLowerCase() === name.toLowerCase());
      const corners = own
        .flatMap(({ rule }) => rule.curve?.map(([value]) => value) ?? [])
        .filter(Number.isFinite);
      const histograms = histogramsOf(distributions, corners);
      const values = [...new Set([...stepsAcross(histograms.edges), ...corners])].sort((a, b) => a - b);
      const memberships = own.map(({ owner, rule }) => ({
        ...owner,
        points: values.map((value) => [value, rule.degree(value)] as const),
      }));
      return { name, unit, ...histograms, memberships };
    });
    const shares = PAPER_RANGES.flatMap(({ input, words, paper }): Share[] => {
      const index = counted.findIndex(({ name }) => name.toLowerCase() === input);
      if (index < 0) return [];
      return [
        { range: words, ...bySide((side) => counted[index].within[side] / inputs[index][side].gates), paper },
      ];
    });
    return { sweeps: this.sweeps, shares, inputs };
  }
}

function added(a: InputCounts, b: InputCounts): InputCounts {
  return {
    ...a,
    distributions: bySide((side) => addDistributions(a.distributions[side], b.distributions[side])),
    within: bySide((side) => a.within[side] + b.within[side]),
  };
}

function stepsAcross(edges: readonly number[]): number[] {
  const span = edges[edges.length - 1] - edges[0];
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) =>
    Number((edges[0] + (span * step) / CURVE_STEPS).toFixed(9)),
  );
}
