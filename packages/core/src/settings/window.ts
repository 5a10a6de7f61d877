import { halfWindowGates, LIMITS } from '@echosift/model';
import * as z from 'zod';
import { quantity } from './quantity.ts';

/**
 * A stretch of a ray, centred on a gate. A length suits any gate spacing, while published rules give a number
 * of gates.
 */
export type RayWindow = { readonly lengthM: number } | { readonly gates: number };

/** An option such as `2 km` or `9 gates`. Defaults are written the same way: `.prefault('2 km')`. */
export function rayWindow(minGates = 1): z.ZodType<RayWindow, string | number> {
  const wanted = 'wanted a window such as "2 km" or "9 gates"';
  return z.union([z.string(), z.number()], { error: wanted }).transform((written, context) => {
    const refuse = (message: string): never => {
      context.addIssue({ code: 'custom', message });
      return z.NEVER;
    };
    const counted = /^(.*?)\s*gates?$/i.exec(String(written).trim());
    if (!counted) {
      const length = quantity.length().safeParse(written);
      return length.success ? { lengthM: length.data } : refuse(length.error.issues[0].message);
    }
    const gates = Number(counted[1]);
    if (gates % 2 === 1 && gates >= minGates && gates < LIMITS.gatesPerRay) return { gates };
    const range = `from ${minGates} to ${LIMITS.gatesPerRay - 1}`;
    return refuse(`wanted an odd number of gates ${range}, found "${written}"`);
  });
}

/** Gates on each side of the window's centre. */
export function reachGates(window: RayWindow, gateSpacingM: number): number {
  if ('gates' in window) return (window.gates - 1) / 2;
  return Math.min(halfWindowGates(window.lengthM, gateSpacingM), LIMITS.gatesPerRay / 2);
}
