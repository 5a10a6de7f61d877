import fc from 'fast-check';
import { expect, it } from 'vitest';
import { covariances, laggedCovariance, type Planes, type PulseShape } from './covariances.ts';
import { anyPulses, differences, sumOf } from './pulses.fixture.ts';
import { withScratch } from './scratch.ts';

function plainMean(
  { pulseCount, gateCount }: PulseShape,
  lag: number,
  term: (later: number, at: number) => number,
) {
  const count = Math.max(0, pulseCount - Math.abs(lag));
  return Array.from({ length: gateCount }, (_, gate) => {
    const first = Math.max(0, -lag) * gateCount + gate;
    return (
      sumOf(count, (pulse) => term(first + (pulse + lag) * gateCount, first + pulse * gateCount)) / count
    );
  });
}

const plainCovariance = (shape: PulseShape, a: Planes, b: Planes, lag: number) => [
  ...plainMean(shape, lag, (later, at) => a.i[later] * b.i[at] + a.q[later] * b.q[at]),
  ...plainMean(shape, lag, (later, at) => a.q[later] * b.i[at] - a.i[later] * b.q[at]),
];

const joined = ({ i, q }: Planes) => [...i, ...q];

it('gives the covariances of plain sums, on any size and with missing samples', () => {
  fc.assert(
    fc.property(anyPulses(), (pulses) =>
      withScratch((scratch) => {
        const { h, v } = pulses;
        const found = covariances(scratch, pulses);
        const mean = (term: (at: number) => number) => plainMean(pulses, 0, term);
        expect(
          differences(
            found.powerH,
            mean((at) => h.i[at] ** 2 + h.q[at] ** 2),
          ),
        ).toEqual([]);
        expect(
          differences(
            found.powerV,
            mean((at) => v.i[at] ** 2 + v.q[at] ** 2),
          ),
        ).toEqual([]);
        expect(
          differences(
            found.amplitudeH,
            mean((at) => Math.hypot(h.i[at], h.q[at])),
          ),
        ).toEqual([]);
        expect(
          differences(joined(found.meanH), [...mean((at) => h.i[at]), ...mean((at) => h.q[at])]),
        ).toEqual([]);
        expect(differences(joined(found.lagOneH), plainCovariance(pulses, h, h, 1))).toEqual([]);
        expect(differences(joined(found.cross), plainCovariance(pulses, v, h, 0))).toEqual([]);
        expect(covariances(scratch, { ...pulses, v: undefined }).powerH).toEqual(found.powerH);
      }),
    ),
  );
});

it('gives the covariance at any lag', () => {
  fc.assert(
    fc.property(anyPulses(), fc.integer({ min: -4, max: 4 }), (pulses, lag) =>
      withScratch((scratch) => {
        const found = laggedCovariance(scratch, pulses, pulses.v, pulses.h, lag);
        expect(differences(joined(found), plainCovariance(pulses, pulses.v, pulses.h, lag))).toEqual([]);
      }),
    ),
  );
});
