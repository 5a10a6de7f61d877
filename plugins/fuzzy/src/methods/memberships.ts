import { type Curve, defineMembership, type MembershipPlugin } from '@echosift/core';
import * as z from 'zod';

const MAX_MAGNITUDE = 1e30;
const MAX_POINTS = 256;

const value = z.number().min(-MAX_MAGNITUDE).max(MAX_MAGNITUDE);
const width = z.number().positive('must be more than zero');

/** Fields are single precision, so points that are closer than that cannot be told apart. */
const isBelow = (a: number, b: number): boolean => Math.fround(a) < Math.fround(b);

export const rises = (curve: Curve): boolean =>
  curve.every(([x], index) => index === 0 || isBelow(curve[index - 1][0], x));

const trapezoid = defineMembership({
  name: 'membership/trapezoid',
  description: '0 up to X1, 1 from X2 to X3, 0 from X4. X1 = X2 or X3 = X4 leaves that side open, at 1.',
  example: 'zdr: { trapezoid: [-3, -2, 5, 6], weight: 0.25 }',
  options: z
    .array(value)
    .length(4, 'wanted four numbers, [X1, X2, X3, X4]')
    .refine((corners) => corners.every((x, index) => index === 0 || corners[index - 1] <= x), {
      error: ({ input }) => {
        const corners = input as number[];
        const sorted = corners.toSorted((a, b) => a - b).join(', ');
        return `the corners must not fall, but they are [${corners.join(', ')}]. Did you mean [${sorted}]?`;
      },
    })
    .describe('[X1, X2, X3, X4]'),
  curve: ([x1, x2, x3, x4]): Curve => [
    ...(isBelow(x1, x2) ? [[x1, 0] as const] : []),
    [x2, 1],
    ...(isBelow(x2, x3) ? [[x3, 1] as const] : []),
    ...(isBelow(x3, x4) ? [[x4, 0] as const] : []),
  ],
});

const ramp = defineMembership({
  name: 'membership/ramp',
  description:
    '0 at the first number, 1 at the second, and level beyond them. It falls when the first is larger.',
  example: 'rhohv: { ramp: [0.95, 0.8] }',
  options: z
    .array(value)
    .length(2, 'wanted two numbers, [where it is 0, where it is 1]')
    .refine(([zero, one]) => Math.fround(zero) !== Math.fround(one), 'its two ends must differ')
    .describe('[where it is 0, where it is 1]'),
  curve: ([zero, one]): Curve => {
    const ends = [[zero, 0] as const, [one, 1] as const];
    return zero < one ? ends : ends.toReversed();
  },
});

const DEGREE_RANGE = 'a degree lies from 0 to 1';

const table = defineMembership({
  name: 'membership/table',
  description: 'Straight lines between points, and level beyond the first and the last.',
  example: 'zdr: { table: [[-6, 1], [-2, 0], [5, 0], [8, 1]] }',
  options: z
    .array(
      z.tuple(
        [value, z.number().min(0, DEGREE_RANGE).max(1, DEGREE_RANGE)],
        'wanted a point, [value, degree]',
      ),
    )
    .min(1, 'wanted at least one point, [value, degree]')
    .max(MAX_POINTS, `has more than the limit of ${MAX_POINTS} points`)
    .refine(rises, 'the values must rise from each point to the next')
    .describe('[[value, degree], ...]'),
  curve: (points) => points,
});

const gaussian = defineMembership({
  name: 'membership/gaussian',
  description: 'exp(-((x - centre) / width)² / 2).',
  example: 'zdr: { gaussian: { centre: 1, width: 1.5 } }',
  options: z.strictObject({
    centre: value.describe('Where it is 1.'),
    width: width.describe('The standard deviation.'),
  }),
  degree: (x, { centre, width }) => Math.exp(-0.5 * ((x - centre) / width) ** 2),
});

const beta = defineMembership({
  name: 'membership/beta',
  description: '1 / (1 + |(x - centre) / width| ^ (2 slope)), the bell of hydrometeor classifiers.',
  example: 'z: { beta: { centre: 30, width: 20, slope: 5 } }',
  options: z.strictObject({
    centre: value.describe('Where it is 1.'),
    width: width.describe('How far from the centre it is 0.5.'),
    slope: width.describe('The larger, the steeper its sides.'),
  }),
  degree: (x, { centre, width, slope }) => 1 / (1 + Math.abs((x - centre) / width) ** (2 * slope)),
});

export const MEMBERSHIPS: readonly MembershipPlugin[] = [trapezoid, ramp, table, gaussian, beta];
