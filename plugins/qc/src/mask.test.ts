import { lazyField, packingOf } from '@echosift/core';
import { buildSweep, runStep } from '@echosift/testkit';
import { describe, expect, it } from 'vitest';
import { drawnClasses } from './classes.fixture.ts';
import { mask } from './mask.ts';

const NONE = Number.NaN;
const packed = lazyField({ unit: 'dBZ' }, () => ({
  codes: Buffer.from([20, 40, 60, 0, 255]),
  gain: 0.5,
  offset: 0,
  noEchoCode: 0,
  notMeasuredCode: 255,
}));
const plain = {
  unit: 'dBZ',
  values: Float32Array.of(10, 20, 30, NONE, NONE),
  noEcho: Uint8Array.of(0, 0, 0, 1, 0),
};

async function masked(Z, options = {}) {
  const sweep = buildSweep({ rayCount: 1, gateCount: 5, fields: { Z, C: drawnClasses(['.# ##']) } });
  return (await runStep(mask, sweep, { in: { field: 'Z', classes: 'C' }, with: options })).field;
}

describe.each([
  ['packed', packed],
  ['plain', plain],
])('a %s field', (_kind, field) => {
  it('loses the removed class, keeps unclassified gates, and is not changed itself', async () => {
    const cleaned = await masked(field);
    expect([...cleaned.values]).toEqual([10, NONE, 30, NONE, NONE]);
    expect([...cleaned.noEcho]).toEqual([0, 0, 0, 1, 0]);
    expect(field.values[1]).toBe(20);
    expect(packingOf(cleaned)?.gain).toBe(packingOf(field)?.gain);
  });

  it('can lose another class, as no echo', async () => {
    const cleaned = await masked(field, { remove: ['Weather'], as: 'no-echo' });
    expect([...cleaned.values]).toEqual([NONE, 20, 30, NONE, NONE]);
    expect([...cleaned.noEcho]).toEqual([1, 0, 0, 1, 0]);
  });
});

it('refuses a class that there is not', async () => {
  await expect(masked(plain, { remove: ['wether'] })).rejects.toThrow('Did you mean "weather"?');
});
