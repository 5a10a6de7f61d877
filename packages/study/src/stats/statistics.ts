import type { Band, Curve } from '@echosift/core';
import type { ResolvedPipeline } from '@echosift/core/engine';
import { findClassifiers } from '../plan/scored-outputs.ts';
import { addDistributions, type BySide, bySide } from './distribution.ts';
import { buildHistograms, type Histograms } from './histogram.ts';
import { PAPER_RANGES } from './shares.ts';
import type { ClassInputs, InputCounts } from './stats-scan.ts';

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

export interface PooledStatistics {
  readonly shares: readonly Share[];
  readonly inputs: readonly InputStatistics[];
}

const CURVE_STEPS = 200;

/** Adds up sweeps, to the same result in any order. */
export class StatisticsBuilder {
  private readonly byInput = new Map<string, InputCounts>();
  private readonly bands = new Set<Band | undefined>();

  add({ band, inputs }: ClassInputs): void {
    this.bands.add(band);
    for (const counts of inputs)
      this.byInput.set(counts.name, addCounts(counts, this.byInput.get(counts.name)));
  }

  /** The curves are those of the scans' band, or the general ones when the scans differ in band. */
  async build(pipeline: ResolvedPipeline): Promise<PooledStatistics> {
    const band = this.bands.size === 1 ? [...this.bands][0] : undefined;
    const step = findClassifiers(pipeline.plan(band)).at(-1)?.step;
    const curves = (await step?.listCurves?.(band)) ?? [];
    const names = new Set([...Object.keys(step?.inputs ?? {}), ...[...this.byInput.keys()].sort()]);
    const counted = [...names].flatMap((name) => this.byInput.get(name) ?? []);
    const inputs = counted.map(({ name, unit, distributions }): InputStatistics => {
      const own = curves.filter(({ input }) => input.toLowerCase() === name.toLowerCase());
      const corners = own
        .flatMap((curve) => curve.corners?.map(([value]) => value) ?? [])
        .filter(Number.isFinite);
      const histograms = buildHistograms(distributions, corners);
      const values = [...new Set([...sampleAxis(histograms.edges), ...corners])].sort((a, b) => a - b);
      const memberships = own.map((curve) => ({
        class: curve.class.name,
        removed: curve.class.removed ?? false,
        points: values.map((value) => [value, curve.degree(value)] as const),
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
    return { shares, inputs };
  }
}

export function addCounts(a: InputCounts, b: InputCounts | undefined): InputCounts {
  if (!b) return a;
  return {
    ...a,
    distributions: bySide((side) => addDistributions(a.distributions[side], b.distributions[side])),
    within: bySide((side) => a.within[side] + b.within[side]),
  };
}

function sampleAxis(edges: readonly number[]): number[] {
  const span = edges[edges.length - 1] - edges[0];
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) =>
    Number((edges[0] + (span * step) / CURVE_STEPS).toFixed(9)),
  );
}
