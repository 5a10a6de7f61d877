import { defineStep, port } from '@echosift/core';
import { alignRows, rowField, rowsOf } from '@echosift/gates';
import * as z from 'zod';

/** Noise holds the uncorrected rhoHV of a gate with less SNR under 0.72, so that it seldom reaches `HIGH_RHOHV`. */
const WEAK_SNR_DB = 4;
const HIGH_RHOHV = 0.95;
const MIN_HIGH_SHARE = 0.1;
const MIN_WEAK_GATES = 30;
/** Below the first, the correction would only magnify noise. Above the second, it is under 0.1 %. */
const MIN_SNR_DB = -2;
const MAX_SNR_DB = 30;
const STEPS_PER_DB = 16;

/** ρ = ρ_measured × (1 + 1 / SNR), for equal noise and signal in the two channels. */
const FACTORS = Float32Array.from(
  { length: (MAX_SNR_DB - MIN_SNR_DB) * STEPS_PER_DB + 1 },
  (_, step) => 1 + 10 ** (-(MIN_SNR_DB + step / STEPS_PER_DB) / 10),
);

const LABELS = { unit: '1', description: 'Co-polar correlation coefficient, corrected for noise' };

export const correctRhohv = defineStep({
  name: 'qc/correct-rhohv',
  description: 'Corrects rhoHV for noise, which lowers it in weak echo.',
  example: 'rhohv: { use: qc/correct-rhohv, in: { rhohv: read.RHOHV, snr: read.SNRH } }',
  options: z.strictObject({
    when: z
      .enum(['needed', 'always'])
      .default('needed')
      .describe('"needed" leaves a sweep alone when its weak echo shows that the radar has corrected it.'),
  }),
  inputs: { rhohv: port.field('1'), snr: port.field('dB') },
  outputs: { rhohv: port.field(LABELS.unit, LABELS.description) },
  run({ rhohv, snr }, { when }, { geometry }) {
    const rows = rowsOf(rhohv, geometry);
    const snrDb = alignRows(snr, rows);
    if (when === 'needed' && isCorrected(rows.values, snrDb)) return { rhohv };
    const corrected = rows.values.slice();
    for (let gate = 0; gate < corrected.length; gate++) {
      if (!(snrDb[gate] < MAX_SNR_DB) || corrected[gate] > 1) continue;
      const step = Math.round((Math.max(snrDb[gate], MIN_SNR_DB) - MIN_SNR_DB) * STEPS_PER_DB);
      corrected[gate] = Math.min(1, corrected[gate] * FACTORS[step]);
    }
    return { rhohv: rowField(LABELS, { ...rows, values: corrected }, rhohv) };
  },
});

function isCorrected(rhohv: Float32Array, snrDb: Float32Array): boolean {
  let weakCount = 0;
  let highCount = 0;
  for (let gate = 0; gate < rhohv.length; gate++) {
    if (!(snrDb[gate] < WEAK_SNR_DB) || Number.isNaN(rhohv[gate])) continue;
    weakCount++;
    if (rhohv[gate] > HIGH_RHOHV) highCount++;
  }
  return weakCount >= MIN_WEAK_GATES && highCount >= MIN_HIGH_SHARE * weakCount;
}
