import { defineStep, port } from '@echosift/core';

export const twin = defineStep({
  name: 'sweep/twin',
  description: "A field of the other half of a split cut, on this sweep's gates.",
  example: 'twin-rhohv: { use: sweep/twin, in: { field: read.RHOHV } }',
  inputs: { field: port.from('twin', port.field()) },
  outputs: { field: port.like('field') },
  run: ({ field }) => ({ field }),
});
