import { type EchoClass, firstField, type Sweep } from '@echosift/core';

export const WEATHER: EchoClass = { code: 1, name: 'weather' };
export const CLUTTER: EchoClass = { code: 2, name: 'ground_clutter', removed: true };
export const LABEL_CLASSES = [WEATHER, CLUTTER];

/** The names of each moment, with the least processed first. */
export const MOMENTS = {
  z: ['DBTH', 'DBZH'],
  zdr: ['UZDR', 'ZDR'],
  rhohv: ['URHOHV', 'RHOHV'],
  phidp: ['UPHIDP', 'PHIDP'],
} as const;

/** The values of the first of these fields that the sweep has. It is empty when the sweep has none. */
export function findValues(sweep: Sweep, names: readonly string[]): Float32Array {
  return firstField(sweep, ...names)?.values ?? new Float32Array();
}
