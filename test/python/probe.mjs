// A step whose verdict is a formula, and which shows what the command was told about each sweep.
import { defineStep, port } from 'echosift';

const CLASSES = [
  { code: 1, name: 'weather' },
  { code: 2, name: 'ground_clutter', removed: true },
];

export default defineStep({
  name: 'test/probe',
  description: 'Calls reflectivity of 30 dBZ or more clutter.',
  inputs: { z: port.field('dBZ'), velocity: port.optional(port.field('m/s')) },
  outputs: { classes: port.classes(), noEcho: port.field('1'), facts: port.field('1') },
  run({ z, velocity }, _options, { scan, geometry, nyquistMps }) {
    console.log('A plugin may print.');
    const values = z.values.map((dbz) => (Number.isNaN(dbz) ? dbz : 1 + Number(dbz >= 30)));
    const facts = new Float32Array(values.length).fill(Number.NaN);
    facts.set([
      nyquistMps,
      scan.wavelengthM,
      scan.site?.altitudeM,
      Number(geometry.mode === 'rhi'),
      geometry.fixedAngleDeg,
      Number(velocity !== undefined),
    ]);
    return {
      classes: { unit: '1', classes: CLASSES, values },
      noEcho: values.map((_, gate) => z.noEcho?.[gate] ?? 0),
      facts,
    };
  },
});
