import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyPulses, differences, sumOf } from './pulses.fixture.ts';
import { GateSelection } from './regression.ts';
import { withScratch } from './scratch.ts';

it('multiplies the chosen gates by a matrix as plain sums do, and leaves the others', () => {
  fc.assert(
    fc.property(anyPulses(), fc.integer({ min: 1, max: 3 }), (pulses, step) =>
      withScratch((scratch) => {
        const { pulseCount, gateCount, h } = pulses;
        const gates = Array.from({ length: Math.ceil(gateCount / step) }, (_, index) => index * step);
        const matrix = Float32Array.from({ length: pulseCount ** 2 }, (_, at) => Math.cos(at * at));
        const weights = Float32Array.from({ length: pulseCount }, (_, pulse) => 1 / (pulse + 1));
        const selection = new GateSelection(scratch, pulses, gates);
        const plane = scratch.hold(h.i);
        selection.scatter(
          selection.addProduct(matrix, selection.gather(plane, weights), selection.zeros(pulseCount)),
          plane,
        );
        const wanted = h.i.map((sample, at) => {
          const [row, gate] = [Math.floor(at / gateCount), at % gateCount];
          if (!gates.includes(gate)) return sample;
          return sumOf(
            pulseCount,
            (pulse) => matrix[row * pulseCount + pulse] * weights[pulse] * h.i[pulse * gateCount + gate],
          );
        });
        expect(differences(plane, wanted)).toEqual([]);
      }),
    ),
  );
});
