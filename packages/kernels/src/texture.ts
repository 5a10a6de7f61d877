import { type Scratch, withScratch } from './scratch.ts';
import { inWholeVectors, STATISTICS, type Statistic, textureKernels } from './texture-calls.ts';
import { type TermWriter, WindowSums } from './texture-sums.ts';
import { HeldRay, type Plane, rayAt, type SweepWindow, viewRay } from './texture-window.ts';

const FLOAT_BYTES = 4;

// Results are laid out as the plane's values are, except the coverage, which has every gate of every ray.

/** A statistic of the values in each gate's window. A gate that has no value gets none. */
export function windowStatistic(statistic: Statistic, plane: Plane, window: SweepWindow): Float32Array {
  const { periodDeg } = plane;
  if (periodDeg && statistic === 'neighbour-rms') return circularNeighbourRms(plane, periodDeg, window);
  return withScratch((scratch) => {
    const write = createTermSource(new HeldRay(scratch, plane, window), periodDeg);
    return summarise(scratch, statistic, plane, window, write);
  });
}

/** The mean square of the steps that lead, along the ray, to the gates of each window. */
export function windowMeanSquareStep(plane: Plane, window: SweepWindow): Float32Array {
  return meanOfDerived(plane, window, (ray, out, gates) =>
    textureKernels().textureSquareSteps(ray, plane.periodDeg ?? 0, out, gates),
  );
}

/** Of the gates in each window at which the gradient changes sign, the percentage with steps above `minStep`. */
export function windowSpin(plane: Plane, window: SweepWindow, minStep: number): Float32Array {
  return meanOfDerived(plane, window, (ray, out, gates) =>
    textureKernels().textureReversals(ray, plane.periodDeg ?? 0, minStep, out, gates),
  );
}

/** The share of each window that has values. Its part outside the sweep does not count. */
export function windowCoverage(plane: Plane, window: SweepWindow): Float32Array {
  const { gateCount, order, wraps, reachGates, reachRays } = window;
  const result = new Float32Array(order.length * gateCount);
  withScratch((scratch) => {
    const sums = new WindowSums(scratch, window);
    const out = scratch.floats(inWholeVectors(gateCount));
    const widths = scratch.floats(out.length);
    for (let gate = 0; gate < gateCount; gate++) widths[gate] = countWithinSweep(gate, reachGates, gateCount);
    sums.forEachRay(createTermSource(new HeldRay(scratch, plane, window)), (place, extent) => {
      const gates = Math.min(inWholeVectors(extent + reachGates), out.length);
      const rays = wraps ? 2 * reachRays + 1 : countWithinSweep(place, reachRays, order.length);
      textureKernels().textureShare(sums.countsAt(gates), widths.byteOffset, rays, out.byteOffset, gates);
      result.set(out.subarray(0, Math.min(gates, gateCount)), order[place] * gateCount);
    });
  });
  return result;
}

function countWithinSweep(centre: number, reach: number, count: number): number {
  return Math.min(centre, reach) + 1 + Math.min(count - 1 - centre, reach);
}

function createTermSource(held: HeldRay, periodDeg?: number): TermWriter {
  const kernels = textureKernels();
  return (ray, { pairs, counts }) => {
    const gates = held.load(ray);
    if (periodDeg) kernels.texturePhasors(held.at, periodDeg, pairs.byteOffset, counts.byteOffset, gates);
    else kernels.texturePowers(held.at, pairs.byteOffset, counts.byteOffset, gates);
    return gates;
  };
}

function meanOfDerived(
  plane: Plane,
  window: SweepWindow,
  derive: (rayAt: number, outAt: number, gates: number) => void,
): Float32Array {
  return withScratch((scratch) => {
    const held = new HeldRay(scratch, plane, window);
    const derivedAt = scratch.floats(inWholeVectors(window.gateCount)).byteOffset;
    const write: TermWriter = (ray, { pairs, counts }) => {
      const gates = held.load(ray);
      derive(held.at, derivedAt, gates);
      textureKernels().texturePowers(derivedAt, pairs.byteOffset, counts.byteOffset, gates);
      return gates;
    };
    return summarise(scratch, 'mean', { ...plane, periodDeg: undefined }, window, write);
  });
}

function summarise(
  scratch: Scratch,
  statistic: Statistic,
  plane: Plane,
  window: SweepWindow,
  write: TermWriter,
): Float32Array {
  const { values, periodDeg } = plane;
  const kernels = textureKernels();
  const code = STATISTICS.indexOf(statistic);
  const sums = new WindowSums(scratch, window);
  const centre = new HeldRay(scratch, plane, window);
  const out = scratch.floats(inWholeVectors(window.gateCount));
  const result = new Float32Array(values.length);
  sums.forEachRay(write, (place) => {
    const gates = centre.load(window.order[place]);
    const [pairs, counts] = [sums.pairsAt(gates), sums.countsAt(gates)];
    if (periodDeg) kernels.textureOfPhasors(code, centre.at, periodDeg, pairs, counts, out.byteOffset, gates);
    else kernels.textureOfPowers(code, centre.at, pairs, counts, out.byteOffset, gates);
    copyRayOut(out, gates, viewRay(result, plane, window.order[place], window.gateCount));
  });
  return result;
}

/** Each difference is wrapped separately, so sums cannot be shared between windows. */
function circularNeighbourRms(plane: Plane, periodDeg: number, window: SweepWindow): Float32Array {
  const { order, reachGates, reachRays } = window;
  const kernels = textureKernels();
  const result = new Float32Array(plane.values.length);
  withScratch((scratch) => {
    const [centre, other] = [0, 1].map(() => new HeldRay(scratch, plane, window));
    const [sums, counts] = [0, 1].map(() => scratch.floats(inWholeVectors(window.gateCount)));
    const firstAt = other.at - FLOAT_BYTES * reachGates;
    const width = 2 * reachGates + 1;
    for (let place = 0; place < order.length; place++) {
      const gates = centre.load(order[place]);
      const totals = [sums.fill(0, 0, gates).byteOffset, counts.fill(0, 0, gates).byteOffset, gates] as const;
      for (let beside = place - reachRays; beside <= place + reachRays; beside++) {
        const ray = rayAt(window, beside);
        if (ray === undefined || other.load(ray) === 0) continue;
        kernels.textureAddDifferences(centre.at, firstAt, width, periodDeg, ...totals);
      }
      kernels.textureRootMean(...totals);
      copyRayOut(sums, gates, viewRay(result, plane, order[place], window.gateCount));
    }
  });
  return result;
}

function copyRayOut(computed: Float32Array, gates: number, row: Float32Array): void {
  row.set(computed.subarray(0, Math.min(gates, row.length)));
  if (gates < row.length) row.fill(Number.NaN, gates);
}
