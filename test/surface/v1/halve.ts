import { defineStep, port, z } from 'echosift';

export default defineStep({
  name: 'frozen/halve',
  description: 'Halves a field.',
  options: z.object({ plus: z.number().default(0).describe('Added afterwards.') }),
  inputs: { field: port.field() },
  outputs: { half: port.like('field') },
  run: ({ field }, { plus }) => ({ half: field.values.map((value) => value / 2 + plus) }),
});
