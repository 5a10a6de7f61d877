import type { Band } from '@echosift/core';

export const LIGHT_RAIN_DBZ = { min: 20, max: 30 };
const TABLE_STEP_DB = 2;

/** The mean ZDR of rain at 20, 22 ... 30 dBZ: Ryzhkov and Zrnić (2019), as used in J. Steinheuer's cal_zdr_lightrain. */
export const LIGHT_RAIN_ZDR_DB: Partial<Record<Band, readonly number[]>> = {
  S: [0.23, 0.27, 0.32, 0.38, 0.46, 0.55],
  C: [0.23, 0.27, 0.33, 0.4, 0.48, 0.56],
  X: [0.23, 0.28, 0.33, 0.41, 0.49, 0.58],
};

/** Interpolates one band's row of the table. Weaker rain than the table's gets its first value, and stronger follows its last slope. */
export function interpolateRainZdrDb(zDbz: number, tableDb: readonly number[]): number {
  const position = Math.max(zDbz - LIGHT_RAIN_DBZ.min, 0) / TABLE_STEP_DB;
  const index = Math.min(Math.floor(position), tableDb.length - 2);
  return tableDb[index] + (position - index) * (tableDb[index + 1] - tableDb[index]);
}
