import { defineStep, port, quantity, z } from 'echosift';

export default defineStep({
  name: 'qc/my-plugin',
  description: 'Lowers the reflectivity of clutter, instead of removing it.',
  options: z.object({
    by: quantity.in('dB').prefault('20 dB').describe('How much is taken off.'),
  }),
  inputs: { field: port.field('dBZ'), classes: port.classes() },
  outputs: { field: port.field('dBZ', 'Reflectivity, with clutter lowered') },
  // A field is one flat array, ray by ray, with NaN where there is no value. Never change an input.
  run({ field, classes }, { by }) {
    const removedCodes = new Set(classes.classes?.filter(({ removed }) => removed).map(({ code }) => code));
    return {
      field: field.values.map((dbz, gate) => (removedCodes.has(classes.values[gate]) ? dbz - by : dbz)),
    };
  },
});
