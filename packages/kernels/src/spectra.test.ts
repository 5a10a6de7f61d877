import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyPulses, differences, sumOf } from './pulses.fixture.ts';
import { withScratch } from './scratch.ts';
import { fourierTransform, spectrumSums } from './spectra.ts';
import { TAPER_NAMES, taperWeights } from './tapers.ts';

it('gives the plain Fourier sums and their moments, for any number of pulses', () => {
  fc.assert(
    fc.property(anyPulses(70), fc.constantFrom(...TAPER_NAMES), (pulses, taper) =>
      withScratch((scratch) => {
        const { pulseCount, gateCount, h } = pulses;
        const weights = taperWeights(taper, pulseCount).map((weight) => weight / pulseCount);
        const spectra = fourierTransform(scratch, pulses, h, weights);
        const centres = Float32Array.from({ length: gateCount }, (_, gate) => Math.sin(gate + 1) / 2);
        const { first, second } = spectrumSums(scratch, spectra, centres, 0.01);
        centres.forEach((centre, gate) => {
          const bins = Array.from({ length: pulseCount }, (_, bin) => bin);
          const plain = (shiftRad: number) =>
            bins.map((bin) =>
              sumOf(pulseCount, (pulse) => {
                const [at, rad] = [
                  pulse * gateCount + gate,
                  (2 * Math.PI * bin * pulse) / pulseCount + shiftRad,
                ];
                return weights[pulse] * (h.i[at] * Math.cos(rad) + h.q[at] * Math.sin(rad));
              }),
            );
          const [re, im] = [plain(0), plain(Math.PI / 2)];
          const found = [spectra.i, spectra.q].flatMap((plane) =>
            bins.map((bin) => plane[bin * spectra.stride + gate]),
          );
          expect(differences(found, [...re, ...im])).toEqual([]);
          const offsets = bins
            .map((bin) => bin / pulseCount - centre)
            .map((turns) => turns - Math.round(turns));
          const moment = (order: number) =>
            sumOf(pulseCount, (bin) => (re[bin] ** 2 + im[bin] ** 2 - 0.01) * offsets[bin] ** order);
          expect(differences([first[gate], second[gate]], [moment(1), moment(2)])).toEqual([]);
        });
      }),
    ),
  );
});

it('has the noise bandwidths that the windows are known by', () => {
  const bandwidths = TAPER_NAMES.map(
    (name) => (64 / taperWeights(name, 64).reduce((sum, weight) => sum + weight)) ** 2,
  );
  expect(bandwidths.map((bins) => bins.toFixed(2))).toEqual(['1.00', '1.36', '1.50', '1.73']);
});
