import type { Dwell } from '@echosift/core';
import {
  covariances,
  GateSelection,
  type Planes,
  type Scratch,
  staggeredCovariances,
} from '@echosift/kernels';
import { copyChannels } from './change-dwells.ts';
import { chooseNotches } from './choose-notch.ts';
import type { Design, Notch } from './design.ts';
import { type Noise, Refill } from './refill.ts';
import { findAlias, mirrorAnalysis, restoreAlias } from './staggered-refill.ts';

const mapPlanes = ({ i, q }: Planes, change: (plane: Float32Array) => Float32Array): Planes => ({
  i: change(i),
  q: change(q),
});

/** A copy of the dwell, in `scratch`, with the clutter taken from these gates. Without `noise` notches stay empty. */
export function filterDwell(
  scratch: Scratch,
  dwell: Dwell,
  gates: Int32Array,
  design: Design,
  noise: Noise | undefined,
): Dwell {
  const selection = new GateSelection(scratch, dwell, gates);
  const channels = copyChannels(scratch, dwell);
  const packed = channels.map((channel) =>
    mapPlanes(channel, (plane) => selection.gather(plane, design.taper)),
  );
  filterPacked(scratch, selection, packed, gates.length, design, noise);
  channels.forEach(({ i, q }, index) => {
    selection.scatter(packed[index].i, i);
    selection.scatter(packed[index].q, q);
  });
  return { ...dwell, h: channels[0], v: channels[1] };
}

function filterPacked(
  scratch: Scratch,
  selection: GateSelection,
  packed: readonly Planes[],
  count: number,
  design: Design,
  noise: Noise | undefined,
): void {
  const { stride } = selection;
  const pulses = { pulseCount: design.pulseCount, gateCount: stride, h: packed[0], v: packed[1] };
  const analyse = (matrix: Float32Array): Planes[] =>
    packed.map((channel) =>
      mapPlanes(channel, (plane) =>
        selection.addProduct(matrix, plane, selection.zeros(design.series.length)),
      ),
    );
  const coefficients = analyse(design.analysis);
  const addSeries = (): void => {
    packed.forEach(({ i, q }, index) => {
      selection.addProduct(design.synthesis, coefficients[index].i, i);
      selection.addProduct(design.synthesis, coefficients[index].q, q);
    });
  };
  const planes = coefficients.flatMap(({ i, q }) => [i, q]);

  const { powerH, powerV } = covariances(scratch, pulses);
  const left = new Float64Array(design.series.length + 1);
  const notches = chooseNotches(design.notches, count, (gate) => {
    listEnergiesLeft(planes, gate, stride, design.pulseCount * (powerH[gate] + powerV[gate]), left);
    return left;
  });
  for (const plane of planes) negateNotches(plane, notches, stride);
  addSeries();
  if (!noise) return;

  const kept = covariances(scratch, pulses);
  const refill = new Refill(design, noise);
  for (const plane of planes) plane.fill(0);
  if (design.stagger) {
    const lags = staggeredCovariances(scratch, pulses, pulses.h, kept.lagOneH);
    const remains = { lags, mirrored: analyse(mirrorAnalysis(design)), stride };
    for (const [gate, notch] of notches.entries()) {
      const { k, gain } = findAlias(design, notch, remains, gate, noise.h);
      // The weather model has even intervals, which is near enough only for slow echo.
      refill.fill(notch, kept, gate, coefficients, k === 0);
      if (gain) restoreAlias(remains, notch, gate, gain, coefficients);
    }
  } else for (let gate = 0; gate < count; gate++) refill.fill(notches[gate], kept, gate, coefficients);
  addSeries();
}

/** `left[n]` is the energy of H and V together without their first `n` series. Both get one notch. */
function listEnergiesLeft(
  planes: readonly Float32Array[],
  gate: number,
  stride: number,
  energy: number,
  left: Float64Array,
): void {
  left[0] = energy;
  for (let size = 1, at = gate; size < left.length; size++, at += stride) {
    let taken = 0;
    for (let index = 0; index < planes.length; index++) taken += planes[index][at] * planes[index][at];
    left[size] = left[size - 1] - taken;
  }
}

/** Adding the series back then takes away each gate's notch and no more. */
function negateNotches(plane: Float32Array, notches: readonly Notch[], stride: number): void {
  for (let index = 0, start = 0; start < plane.length; index++, start += stride) {
    for (let gate = 0; gate < notches.length; gate++) {
      plane[start + gate] = index < notches[gate].size ? -plane[start + gate] : 0;
    }
  }
}
