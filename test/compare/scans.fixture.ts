import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSweep } from '@echosift/testkit';
import { convertTo } from '../support/convert.ts';

const KNOWN = [
  { code: 1, name: 'weather' },
  { code: 2, name: 'ground_clutter' },
];

/**
 * 48 rays of 40 gates of 1 km. The first 10 gates are clutter, with rhoHV 0.5 on five and 0.85 on five.
 * The rest are weather, with rhoHV 0.85 on three and 0.99 beyond; the last five are cores.
 */
export function writeScan(folder: string, name: string, { minute = 0, fields = {}, rayCount = 48 } = {}) {
  const total = (gate: number) => (gate < 35 ? 25 : 50);
  const known = Float32Array.from({ length: rayCount * 40 }, (_, index) => (index % 40 < 10 ? 2 : 1));
  const recipes = {
    DBTH: (_ray, gate) => total(gate),
    DBZH: (_ray, gate) => total(gate) - (gate < 10 ? 20 : 0),
    RHOHV: (_ray, gate) => (gate < 5 ? 0.5 : gate < 13 ? 0.85 : 0.99),
    ZDR: 1,
    PHIDP: 20,
    KNOWN: { values: known, unit: '1', classes: KNOWN },
    ...fields,
  };
  const kept = Object.fromEntries(Object.entries(recipes).filter(([, recipe]) => recipe !== undefined));
  const sweep = buildSweep({ rayCount, gateCount: 40, gateSpacingM: 1000, fields: kept });
  const timeMs = sweep.geometry.timeMs.map((ms) => ms + minute * 600_000);
  const sweeps = [{ ...sweep, geometry: { ...sweep.geometry, timeMs } }];
  return convertTo(
    'cfradial',
    { info: { format: 'test', startTimeMs: timeMs[0] }, sweeps },
    join(folder, name),
  );
}

/** A rule set that removes gates whose rhoHV is under `limit`. */
export function writeRules(folder: string, name: string, limit: number, clutter = 'ground_clutter') {
  const rules = {
    version: 1,
    inputs: { z: { unit: 'dBZ', required: true }, rhohv: { unit: 1 } },
    threshold: 0.5,
    classes: {
      weather: { code: 1 },
      [clutter]: { code: 2, removed: true, rules: { rhohv: { ramp: [limit + 0.1, limit - 0.1] } } },
    },
  };
  writeFileSync(join(folder, name), JSON.stringify(rules));
}
