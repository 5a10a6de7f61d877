import { sparseField } from '@echosift/gates';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createBinReader } from './bins.ts';
import { GatePlaces } from './gate-places.ts';

const SWEEP_GATES = 12;
const THRESHOLDS = Float32Array.of(10, 50, 100);

it('bins a sparse field by its values, at gates that it lists and at others', () => {
  const all = [...Array(SWEEP_GATES).keys()];
  const codes = fc.uint8Array({ minLength: SWEEP_GATES, maxLength: SWEEP_GATES });
  const lists = fc
    .subarray(all)
    .chain((listed) =>
      fc.tuple(fc.constant(listed), fc.oneof(fc.subarray(listed), fc.shuffledSubarray(all))),
    );
  fc.assert(
    fc.property(lists, codes, fc.boolean(), ([listed, asked], codes, sharesCodes) => {
      const codeOf = sharesCodes ? Int32Array.from(listed, (gate) => gate >> 2) : undefined;
      const gates = Int32Array.from(listed);
      const field = sparseField(
        { unit: '1' },
        { sweepGates: SWEEP_GATES, gates, codes, codeOf, gain: 0.5, offset: -1 },
      );
      const values = asked.map((gate) => {
        const code = listed.includes(gate) ? codes[sharesCodes ? gate >> 2 : listed.indexOf(gate)] : 0;
        return code === 0 ? Number.NaN : code / 2 - 1;
      });
      const bins = new Uint8Array(asked.length);
      createBinReader(field, THRESHOLDS, new GatePlaces(Int32Array.from(asked)))(0, bins);
      expect([...bins]).toEqual(
        values.map((value) =>
          Number.isNaN(value) ? 0 : 1 + THRESHOLDS.filter((each) => value > each).length,
        ),
      );
      expect(asked.map((gate) => field.values[gate])).toEqual(values);
    }),
  );
});
