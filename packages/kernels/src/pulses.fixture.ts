import fc from 'fast-check';

/** Dwells of any small size, odd ones too, with up to two missing samples in H. */
export const anyPulses = (mostPulses = 21) =>
  fc
    .record({
      pulseCount: fc.integer({ min: 2, max: mostPulses }),
      gateCount: fc.integer({ min: 1, max: 23 }),
      salt: fc.nat(1000),
      gaps: fc.array(fc.nat(), { maxLength: 2 }),
    })
    .map(({ pulseCount, gateCount, salt, gaps }) => {
      const plane = (shift: number) =>
        Float32Array.from({ length: pulseCount * gateCount }, (_, at) =>
          Math.sin((at + salt) ** 2 * 0.37 + shift * at),
        );
      const h = { i: plane(1), q: plane(2) };
      for (const gap of gaps) h.i[gap % h.i.length] = Number.NaN;
      return { pulseCount, gateCount, h, v: { i: plane(3), q: plane(4) } };
    });

/** The places at which two lists differ by more than rounding. NaN equals only NaN. */
export function differences(found: ArrayLike<number>, wanted: ArrayLike<number>) {
  const differs = (at: number) =>
    !(Math.abs(found[at] - wanted[at]) < 1e-4 || (Number.isNaN(found[at]) && Number.isNaN(wanted[at])));
  return Array.from({ length: Math.max(found.length, wanted.length) }, (_, at) => at).filter(differs);
}

export const sumOf = (count: number, term: (index: number) => number) =>
  Array.from({ length: count }, (_, index) => term(index)).reduce((sum, each) => sum + each, 0);
