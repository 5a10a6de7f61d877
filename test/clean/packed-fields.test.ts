// Steps keep to the part of each ray that has values when a field is packed, and go through whole rays otherwise.
import { createSweep, lazyField, loadPipeline } from '@echosift/echosift';
import { expect, it } from 'vitest';

const [RAYS, GATES] = [90, 160];
const CODINGS = { DBZH: [0.3, -10], DBTH: [0.3, -8], ZDR: [0.04, -4], RHOHV: [0.001, 0.75], PHIDP: [1.4, 0] };

/** Each field ends at another range on each ray, has gaps, and is rough in one half of the sweep. */
function buildCodes(seed: number) {
  const hash = (index: number) => Math.imul(index + 1000 * seed, 0x9e3779b1) >>> 24;
  return Uint8Array.from({ length: RAYS * GATES }, (_, index) => {
    const [ray, gate] = [Math.floor(index / GATES), index % GATES];
    if (gate > 30 + (hash(ray) % 70) || hash(index) < 20) return 0;
    return ray < RAYS / 2 ? 1 + (hash(index * index) % 250) : 200 + (gate >> 2);
  });
}

function buildVolume(isPacked: boolean) {
  const sweeps = [0.5, 1.5].map((elevationDeg) => {
    const fields = Object.entries(CODINGS).map(([name, [gain, offset]], place) => {
      const codes = buildCodes(place + 10 * elevationDeg);
      const values = Float32Array.from(codes, (code) => (code ? code * gain + offset : Number.NaN));
      const gates = isPacked
        ? { codes, gain, offset, noEchoCode: 0 }
        : { values, noEcho: codes.map((code) => +!code) };
      return [name, lazyField({ unit: '' }, () => gates)];
    });
    const azimuthDeg = Array.from({ length: RAYS }, (_, ray) => (200 + 4 * ray) % 360);
    return createSweep({ azimuthDeg, elevationDeg, gateSpacingM: 250, fields: Object.fromEntries(fields) });
  });
  return { info: { format: 'test', startTimeMs: 0, wavelengthM: 0.05 }, sweeps };
}

it.each(['clean', 'robust', 'cmd'])(
  '%s gives the same for packed fields as for their values',
  async (name) => {
    const pipeline = await loadPipeline(name);
    const [packed, plain] = await Promise.all(
      [true, false].map((isPacked) => pipeline.run(buildVolume(isPacked))),
    );
    const describe = ({ sweeps }) =>
      sweeps.flatMap(({ fields }) =>
        [...fields].map(([key, { values, noEcho }]) => `${key} ${values} ${noEcho}`),
      );
    expect(describe(packed)).toEqual(describe(plain));
    expect(new Set(packed.sweeps[0].fields.get('ECHO_CLASS').values).size).toBeGreaterThan(2);
  },
);

it('sees the new values of a field whose array a program has refilled', async () => {
  const steps = {
    read: { use: 'read/auto' },
    cover: { use: 'texture/echo-cover', in: { echo: 'read.MINE' } },
  };
  const pipeline = await loadPipeline({ version: 1, steps, outputs: { COVER: 'cover.near' } });
  const values = Float32Array.of(1, Number.NaN, Number.NaN);
  const sweep = createSweep({
    azimuthDeg: 0,
    elevationDeg: 1,
    gateSpacingM: 250,
    fields: { MINE: { unit: '', values } },
  });
  const listCovered = async () =>
    [...(await pipeline.run(sweep)).sweeps[0].fields.get('COVER').values].map(Number.isFinite);
  expect(await listCovered()).toEqual([true, false, false]);
  values.reverse();
  expect(await listCovered()).toEqual([false, false, true]);
});
