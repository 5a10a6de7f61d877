import type * as z from 'zod';
import type { Declaration, Plugin } from './plugin.ts';

/** Points `[value, degree]` by rising value, joined by straight lines and level beyond the ends. */
export type Curve = readonly (readonly [number, number])[];

/** `options` is the schema of what follows the name in a rule: a list of numbers, keys, anything. */
export type MembershipDeclaration<Schema extends z.ZodType> = Declaration<Schema> &
  (
    | {
        /** The function as a piecewise-linear curve. It then runs in the SIMD kernel. */
        curve(options: z.output<Schema>): Curve;
      }
    | {
        /** Returns a degree from 0 to 1. It is never called for a missing value. */
        degree(value: number, options: z.output<Schema>): number;
      }
  );

export type MembershipPlugin = Plugin<'membership'> & MembershipDeclaration<z.ZodType>;

/** A rule names a membership by the part after the slash: `membership/bell` is `zdr: { bell: [0, 2] }`. */
export function defineMembership<Schema extends z.ZodType>(
  declaration: MembershipDeclaration<Schema>,
): MembershipPlugin {
  return { ...declaration, kind: 'membership' };
}
