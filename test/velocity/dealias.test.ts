import { beamHeightM, gateRangeM, type Sweep } from '@echosift/echosift';
import { buildSweep } from '@echosift/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dealias, fold, refold, shareRight } from './refold.fixture.ts';

const RAD = Math.PI / 180;
const PPI = { rayCount: 360, gateCount: 160, gateSpacingM: 500 };
const ppi = buildSweep(PPI);

/** `windAt` gives east and north in m/s for a place in km, or nothing where there is no echo. */
function radialOf(
  { geometry }: Sweep,
  windAt: (x: number, y: number, height: number) => number[] | undefined,
) {
  return Float32Array.from({ length: geometry.rayCount * geometry.gateCount }, (_, index) => {
    const ray = Math.floor(index / geometry.gateCount);
    const rangeM = gateRangeM(geometry, index % geometry.gateCount);
    const level = Math.cos(geometry.elevationDeg[ray] * RAD);
    const east = level * Math.sin(geometry.azimuthDeg[ray] * RAD);
    const north = level * Math.cos(geometry.azimuthDeg[ray] * RAD);
    const wind = windAt(
      (rangeM * east) / 1000,
      (rangeM * north) / 1000,
      beamHeightM(rangeM, geometry.elevationDeg[ray]) / 1000,
    );
    return wind ? wind[0] * east + wind[1] * north : Number.NaN;
  });
}

async function score(sweep: Sweep, trueMps: Float32Array, nyquist, set = {}, info = {}) {
  const { unfolded } = await dealias([refold(sweep, trueMps, nyquist)], set, info);
  return shareRight(unfolded[0], trueMps, 0.01);
}

it('unfolds a steady wind of any direction, several folds deep', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 0, max: 359 }),
      fc.integer({ min: 0, max: 45 }),
      async (deg, speed) => {
        const truth = radialOf(ppi, () => [speed * Math.sin(deg * RAD), speed * Math.cos(deg * RAD)]);
        expect(await score(ppi, truth, 7)).toBe(1);
      },
    ),
    { numRuns: 6 },
  ));

it('only ever adds whole Nyquist intervals, and keeps every gate, whatever the values', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.option(fc.integer({ min: -80, max: 79 })), { minLength: 256, maxLength: 256 }),
      async (tenths) => {
        const values = Float32Array.from(tenths, (each) => (each === null ? Number.NaN : each / 10));
        const [unfolded] = (await dealias([refold(buildSweep(), values, 8)])).unfolded;
        expect([...unfolded].map(Number.isNaN)).toEqual([...values].map(Number.isNaN));
        expect(values.filter((value, gate) => Math.abs(fold(unfolded[gate] - value, 8)) > 1e-4)).toHaveLength(
          0,
        );
      },
    ),
    { numRuns: 20 },
  ));

it('anchors cells that touch nothing', async () => {
  const centres = [20, 70, 110, 160, 250, 300].map((deg) => [
    55 * Math.sin(deg * RAD),
    55 * Math.cos(deg * RAD),
  ]);
  const inCell = (x, y) => centres.some(([east, north]) => Math.hypot(x - east, y - north) < 9);
  expect(
    await score(
      ppi,
      radialOf(ppi, (x, y) => (inCell(x, y) ? [22, -9] : undefined)),
      8,
    ),
  ).toBe(1);
});

it('keeps a vortex whose two sides differ by more than the Nyquist interval', async () => {
  // A Rankine vortex of 30 m/s at 1.5 km from its centre.
  const truth = radialOf(ppi, (x, y) => {
    const radius = Math.hypot(x - 20, y - 15);
    const turn = radius < 1.5 ? 30 / 1.5 : (30 * 1.5) / radius ** 2;
    return [8 - turn * (y - 15), 5 + turn * (x - 20)];
  });
  expect(await score(ppi, truth, 16)).toBe(1);
});

it('keeps a gust front that is sharper than the Nyquist velocity where it is strongest', async () => {
  const truth = radialOf(ppi, (x, y) => [x < 30 ? 6 + 14 * Math.exp(-((y / 15) ** 2)) : 6, 4]);
  expect(await score(ppi, truth, 10)).toBe(1);
});

it.each([
  ['sectors', (ray) => (ray < 130 ? 8 : ray < 250 ? 11 : 13)],
  ['rays in turn', (ray) => (ray % 2 ? 9 : 12)],
])('takes a Nyquist velocity that differs between %s', async (_, nyquist) => {
  expect(
    await score(
      ppi,
      radialOf(ppi, () => [-24, 13]),
      nyquist,
    ),
  ).toBe(1);
});

it('unfolds a sector across north, and an RHI through a jet', async () => {
  const sector = buildSweep({ ...PPI, rayCount: 120, startDeg: 300, stepDeg: 1 });
  expect(
    await score(
      sector,
      radialOf(sector, () => [6, 21]),
      8,
    ),
  ).toBe(1);
  const rhi = buildSweep({
    mode: 'rhi',
    fixedAngleDeg: 90,
    rayCount: 180,
    gateCount: 200,
    gateSpacingM: 150,
  });
  expect(
    await score(
      rhi,
      radialOf(rhi, (_x, _y, h) => (h < 10 ? [5 + 3 * h, 0] : undefined)),
      8,
    ),
  ).toBe(1);
});

// Straight downwind of the radar, 30 m/s in one small cell look just like 14 or -2.
const loneCell = (x, y) => (Math.hypot(x - 60, y) < 4 ? [30, 0] : undefined);

it("anchors a lone cell by the user's profile, whose heights are above sea level", async () => {
  const truth = radialOf(ppi, loneCell);
  const levels = [
    ['500 m', 0],
    ['2 km', 28],
    ['4 km', 33],
  ].map(([height, speed]) => ({ height, from: 265, speed }));
  const site = { latitudeDeg: 0, longitudeDeg: 0, altitudeM: 1500 };
  expect(await score(ppi, truth, 8)).toBe(0);
  expect(await score(ppi, truth, 8, { 'dealias.wind': levels }, { site })).toBe(1);
});

it('anchors a lone cell by the other sweeps', async () => {
  const upper = buildSweep({ ...PPI, gateCount: 40, fixedAngleDeg: 5 });
  const truth = radialOf(ppi, loneCell);
  const { unfolded } = await dealias([
    refold(ppi, truth, 8),
    refold(
      upper,
      radialOf(upper, () => [30, 0]),
      8,
    ),
  ]);
  expect(shareRight(unfolded[0], truth)).toBe(1);
});

it('says so when the Nyquist velocity is absent or too small for the values, and takes it as an option', async () => {
  const truth = radialOf(ppi, () => [20, 0]);
  const unknown = { ...refold(ppi, truth, 8), nyquistMps: undefined };
  const mixed = await dealias([unknown, refold(ppi, truth, 8)]);
  expect(mixed.unfolded[0]).toBeUndefined();
  expect(mixed.messages.map(({ text }) => text).join()).toMatch(/no Nyquist velocity/);
  expect(shareRight((await dealias([unknown], { 'dealias.nyquist': '8 m/s' })).unfolded[0], truth)).toBe(1);
  const { unfolded, messages } = await dealias([{ ...refold(ppi, truth, 25), nyquistMps: 8 }]);
  expect(shareRight(unfolded[0], truth)).toBe(1);
  expect(messages.map(({ text }) => text).join()).toMatch(/unfolded already/);
});

it('mends dual-PRF errors by the interval of either PRF, and leaves a shear line and single-PRF data', async () => {
  // At 3:4 and ±36 m/s, the two PRFs fold at ±12 and ±9 m/s.
  const truth = radialOf(ppi, (x) => [x < 30 ? 25 : 5, 3]);
  const errorAt = (index) => (index % 37 === 0 ? [24, -18, -24, 18][index % 4] : 0);
  const measured = refold(
    ppi,
    truth.map((value, index) => value + errorAt(index)),
    36,
  );
  const mend = async (instrument) =>
    shareRight((await dealias([{ ...measured, instrument }])).unfolded[0], truth, 0.01);
  expect(await mend({ prtMode: 'dual', prtRatio: 0.75 })).toBeGreaterThan(0.999);
  // Some files state the Nyquist velocity of one PRF. Nothing may be folded into that.
  const understated = await dealias([{ ...measured, nyquistMps: 12, instrument: { prtRatio: 0.75 } }]);
  expect(understated.unfolded[0]).toEqual(measured.fields.get('VRADH').values);
  expect(await mend({ prtMode: 'fixed' })).toBeCloseTo(36 / 37, 2);
});
