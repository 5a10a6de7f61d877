import type { PolarizationMode } from '@echosift/core';

/** ODIM's `polmode` for each mode that it has a word for. */
export const POLMODES: ReadonlyMap<PolarizationMode, string> = new Map([
  ['horizontal', 'single-H'],
  ['vertical', 'single-V'],
  ['hv_sim', 'simultaneous-dual'],
  ['hv_alt', 'switched-dual'],
]);
