import fc from 'fast-check';

/** Packed sweeps of every integer type, whose rays end in blanks as a radar's do. Some span several kernel blocks. */
export const packedSweeps = fc
  .record({
    Type: fc.constantFrom(Uint8Array, Int8Array, Uint16Array, Int16Array),
    shape: fc.oneof(
      { weight: 9, arbitrary: fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 40 })) },
      fc.constant([70, 501]),
    ),
    seed: fc.nat(),
    noEcho: fc.constantFrom(undefined, 0, -63),
    notMeasured: fc.constantFrom(undefined, 63, -63),
  })
  .map(({ Type, shape: [rayCount, gateCount], seed, noEcho, notMeasured }) => {
    const hash = (index) => Math.imul(index + seed, 0x9e3779b1);
    const [noEchoCode, notMeasuredCode] = [noEcho, notMeasured].map((code) => code && Type.of(code)[0]);
    const codes = Type.from({ length: rayCount * gateCount }, (_, gate) => {
      const reach = (hash(Math.floor(gate / gateCount)) >>> 8) % (gateCount + 1);
      return gate % gateCount < reach ? (hash(gate) >> 29) * 63 : (noEchoCode ?? notMeasuredCode ?? 1);
    });
    const values = Array.from(codes, (code) =>
      code === noEchoCode || code === notMeasuredCode ? Number.NaN : code / 2 - 3,
    );
    const packing = { codes, gain: 0.5, offset: -3, noEchoCode, notMeasuredCode };
    return { packing, values, rayCount, gateCount, hash };
  });
