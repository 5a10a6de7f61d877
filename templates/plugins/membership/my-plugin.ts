import { defineMembership, z } from 'echosift';

export default defineMembership({
  name: 'membership/my-plugin',
  description: 'A triangle.',
  options: z.tuple([z.number(), z.number().positive()]).describe('[centre, half width]'),
  // A curve runs in the SIMD kernel. For any other shape, give "degree: (value, options) => ..." instead.
  curve: ([centre, halfWidth]) => [
    [centre - halfWidth, 0],
    [centre, 1],
    [centre + halfWidth, 0],
  ],
});
