import { readFileSync } from 'node:fs';
import { packingOf, wrapDeg } from '@echosift/core';
import { expect } from 'vitest';
import { dataPath } from './data.ts';

export const expectedFor = (input: string) =>
  JSON.parse(readFileSync(dataPath(`expected/${input.replaceAll('/', '--')}.json`), 'utf8'));

export const countMeasured = (field) =>
  field.values.reduce((count, value) => count + (Number.isNaN(value) ? 0 : 1), 0);

/** The index of the gate nearest to a probe. */
export function probeIndex(geometry, probe) {
  const apartDeg = Array.from(geometry.azimuthDeg, (azimuthDeg: number, ray) =>
    Math.hypot(
      wrapDeg(azimuthDeg - probe.azimuthDeg),
      wrapDeg(geometry.elevationDeg[ray] - probe.elevationDeg),
    ),
  );
  const gate = Math.round((probe.rangeM - geometry.firstGateM) / geometry.gateSpacingM);
  return apartDeg.indexOf(Math.min(...apartDeg)) * geometry.gateCount + gate;
}

/** Holds sweeps against what an independent decoder found in the same input. */
export function expectSweepsToMatch(sweeps, expected) {
  expect(sweeps).toHaveLength(expected.sweeps.length);
  expected.sweeps.forEach((wanted, index) => {
    const { geometry, fields } = sweeps[index];
    const where = `sweep ${index}`;
    expect(Math.abs(wrapDeg(geometry.fixedAngleDeg - wanted.fixedAngleDeg)), where).toBeLessThan(0.06);
    expect(geometry.rayCount, where).toBe(wanted.rays);
    expect(geometry.firstGateM, where).toBeCloseTo(wanted.firstGateM, 0);
    expect(geometry.gateSpacingM, where).toBeCloseTo(wanted.gateSpacingM, 1);
    for (const [name, count] of Object.entries(wanted.measured)) {
      expect([...fields.keys()], where).toContain(name);
      expect(countMeasured(fields.get(name)), `${where} ${name}`).toBe(count);
    }
    for (const probe of wanted.probes) {
      for (const [name, value] of Object.entries<number>(probe.values)) {
        const field = fields.get(name);
        const step = Math.abs(packingOf(field)?.gain ?? 0) + 1e-3;
        const found = field.values[probeIndex(geometry, probe)];
        expect(Math.abs(found - value), `${where} ${name} ${JSON.stringify(probe)}`).toBeLessThanOrEqual(
          step,
        );
      }
    }
  });
}
