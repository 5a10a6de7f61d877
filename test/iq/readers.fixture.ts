import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PULSE_MODES } from '@echosift/core';
import { plugins as customIq } from '@echosift/custom-iq';
import { plugins as iwrfPlugins } from '@echosift/iwrf';
import { plugins as radarKitPlugins } from '@echosift/radarkit';
import { plugins as rvpPlugins } from '@echosift/rvp';
import { readScan } from '@echosift/testkit';
import { expect } from 'vitest';
import { scratchFolder } from '../support/folders.ts';

export const [iwrf] = iwrfPlugins;
export const [rvp] = rvpPlugins;
export const [radarKit] = radarKitPlugins;
export const [arrays, raw] = customIq;

export function saved(bytes) {
  const path = join(scratchFolder(), 'pulses');
  writeFileSync(path, bytes);
  return path;
}

/** Reads a path or bytes, with a copy of every dwell and what the reader noted. */
export async function readDwells(reader, file, options = {}) {
  const dwells = [];
  const notes = [];
  const copy = (channel) => channel && { i: channel.i.slice(), q: channel.q.slice() };
  const onSweep = ({ geometry, iq }) => {
    for (let ray = 0; ray < geometry.rayCount; ray++)
      iq.withDwell(
        ray,
        (dwell) => dwells.push({ ...dwell, h: copy(dwell.h), v: copy(dwell.v) }),
        PULSE_MODES,
      );
  };
  const open = (source, parsed, report) =>
    reader.open(source, parsed, { ...report, note: (text) => notes.push(text) });
  const read = await readScan({ ...reader, open }, typeof file === 'string' ? file : saved(file), {
    options,
    onSweep,
  });
  return { ...read, dwells, notes };
}

/** The dwells hold these pulses' samples and no others, in this order. */
export function expectSamples(dwells, pulses, tolerance = 1e-6, gain = 1) {
  for (const name of ['h', 'v']) {
    const read = dwells.flatMap((dwell) => [...dwell[name].i].flatMap((i, at) => [i, dwell[name].q[at]]));
    const written = pulses.flatMap((pulse) => pulse[name]);
    expect(read.length).toBe(written.length);
    expect(
      read.reduce((worst, value, at) => Math.max(worst, Math.abs(value / gain - written[at])), 0),
    ).toBeLessThan(tolerance);
  }
}
