import { wrapDeg } from '@echosift/core';
import { plugins } from '@echosift/kdp';
import { buildSweep, runStep } from '@echosift/testkit';

/** `kdp` is against X band's in the same rain. Backscatter is in degrees for each dB of ZDR above 1. */
const BANDS = {
  X: { wavelengthM: 0.032, kdp: 1, backscatter: 2, attenuationDbPerDeg: 0.25 },
  C: { wavelengthM: 0.053, kdp: 0.6, backscatter: 0.7, attenuationDbPerDeg: 0.08 },
  S: { wavelengthM: 0.107, kdp: 0.3, backscatter: 0, attenuationDbPerDeg: 0.02 },
};
const RAY_LENGTH_KM = 60;

export function randomNumbers(seed) {
  let state = seed;
  const between = (low, high) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + ((high - low) * (state + 0.5)) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(between(0, 1))) * Math.cos(between(0, 2 * Math.PI));
  return { between, normal };
}

/** Light rain with one to four Gaussian cells, as X-band K_DP by range in km. */
function rainProfile({ between }) {
  const light = between(0.02, 0.3);
  const cells = Array.from({ length: between(1, 5) }, () => [
    between(3, 57),
    between(0.7, 3.5),
    between(0.5, 8),
  ]);
  return (km) =>
    cells.reduce((sum, [at, width, peak]) => sum + peak * Math.exp(-(((km - at) / width) ** 2) / 2), light);
}

/** Waves of 3 to 20 km with a deviation of 1, for what the drop sizes do to Z and not to K_DP. */
function waves({ between }) {
  const parts = Array.from({ length: 8 }, () => [between(0.3, 2), between(0, 2 * Math.PI)]);
  return (km) => parts.reduce((sum, [perKm, start]) => sum + Math.sin(perKm * km + start) / 2, 0);
}

const bell = (km, centreKm, widthKm) => Math.exp(-(((km - centreKm) / widthKm) ** 2) / 2);

/** What rain with this X-band K_DP gives, before attenuation. */
function describeRain(kdp) {
  const zdrDb = 1.5 * kdp ** 0.25;
  return { kdp, zDbz: 40 + 13 * Math.log10(kdp), zdrDb, rhohv: 0.985, backscatterDb: Math.max(zdrDb - 1, 0) };
}

/** One cell with tumbling hail in its core, which adds equal power to H and V and displaces a share of the rain. */
function drawHailstorm({ between }, displacedShare) {
  const [centreKm, widthKm, peak] = [between(15, 45), between(1.8, 3.5), between(3, 7)];
  const [hailKm, hailWidthKm] = [centreKm + between(-0.5, 0.5), between(0.3, 0.45) * widthKm];
  const hailPower = 10 ** (between(54, 63) / 10);
  return (km) => {
    const core = bell(km, hailKm, hailWidthKm);
    const rain = describeRain(0.1 + peak * bell(km, centreKm, widthKm) * (1 - displacedShare * core));
    const [hail, horizontal] = [hailPower * core ** 3, 10 ** (rain.zDbz / 10)];
    const rainShare = horizontal / (horizontal + hail);
    return {
      kdp: rain.kdp,
      zDbz: 10 * Math.log10(horizontal + hail),
      zdrDb: 10 * Math.log10((horizontal + hail) / (horizontal / 10 ** (rain.zdrDb / 10) + hail)),
      rhohv: rain.rhohv - 0.04 * (1 - rainShare),
      backscatterDb: rain.backscatterDb * rainShare,
      isCore: core > 0.8,
    };
  };
}

/** Snow with a patch of crystals that an electric field has turned upright. Z and ZDR do not show the patch. */
function drawIce({ between }) {
  const [centreKm, widthKm, peak, zDbz] = [
    between(10, 50),
    between(1.2, 4),
    between(1, 2.5),
    between(18, 36),
  ];
  return (km) => {
    const core = bell(km, centreKm, widthKm);
    return { kdp: 0.15 - peak * core, zDbz, zdrDb: 0.2, rhohv: 0.99, backscatterDb: 0, isCore: core > 0.6 };
  };
}

/** Each draws one ray's medium, as a function of range in km. */
const SCENES = {
  rain: (random) => {
    const rain = rainProfile(random);
    return (km) => describeRain(rain(km));
  },
  hail: (random) => drawHailstorm(random, 0.8),
  'hail in rain': (random) => drawHailstorm(random, 0),
  ice: drawIce,
};

function simulateRay(random, { scene, gateSpacingM, band, noiseDeg, zScatterDb }) {
  const { between, normal } = random;
  const [mediumAt, scatter, gapKm] = [SCENES[scene](random), waves(random), between(5, 150)];
  const stepKm = gateSpacingM / 1000;
  let pathDeg = 0;
  return Array.from({ length: RAY_LENGTH_KM / stepKm }, (_, gate) => {
    const km = (gate + 0.5) * stepKm;
    const medium = mediumAt(km);
    const kdp = medium.kdp * band.kdp;
    const phaseDeg = pathDeg + kdp * stepKm;
    pathDeg += 2 * kdp * stepKm;
    if (km > gapKm && km < gapKm + 2) return {};
    const lossDb = scene === 'ice' ? 0 : band.attenuationDbPerDeg * phaseDeg;
    const isWild = between(0, 1) < 0.01;
    const errorDeg = isWild ? between(-180, 180) : noiseDeg * normal();
    return {
      KDP_TRUE: kdp,
      KDP_CORE: medium.isCore ? kdp : undefined,
      PHIDP_TRUE: phaseDeg,
      PHIDP: phaseDeg + band.backscatter * medium.backscatterDb + errorDeg,
      DBZH: medium.zDbz - lossDb + zScatterDb * scatter(km) + 1.2 * normal(),
      ZDR: medium.zdrDb - lossDb * (band.zdrLossShare ?? 1 / 7) + 0.3 * normal(),
      RHOHV: isWild ? between(0.4, 0.9) : medium.rhohv + 0.005 * normal(),
    };
  });
}

/** Rain cells, or another `scene`, with known truth: attenuation, backscatter phase, gaps, 1 % of wild gates, and a phase that folds. */
export function simulateCells(recipe = {}) {
  const { seed = 1, rayCount = 30, gateSpacingM = 250, noiseDeg = 3, zScatterDb = 2, mode = 'ppi' } = recipe;
  const { systemPhaseDeg = 120, periodDeg = 360, lowestDeg = -180, zdrBiasDb = 0, scene = 'rain' } = recipe;
  const band = { ...BANDS[recipe.band ?? 'X'], ...recipe.losses };
  const random = randomNumbers(seed);
  const rays = Array.from({ length: rayCount }, () =>
    simulateRay(random, { scene, gateSpacingM, band, noiseDeg, zScatterDb }),
  );
  const plane = (name, change = (value) => value) =>
    Float32Array.from(rays.flat(), (gate) => change(gate[name] ?? Number.NaN));
  const middleDeg = lowestDeg + periodDeg / 2;
  const fold = (phaseDeg) => middleDeg + wrapDeg(phaseDeg + systemPhaseDeg - middleDeg, periodDeg);
  const fields = {
    PHIDP: { values: plane('PHIDP', fold), unit: 'deg', periodDeg },
    ZDR: { values: plane('ZDR', (zdrDb) => zdrDb + zdrBiasDb), unit: 'dB' },
    DBZH: { values: plane('DBZH'), unit: 'dBZ' },
    RHOHV: { values: plane('RHOHV'), unit: '1' },
  };
  const sweep = buildSweep({ mode, rayCount, gateCount: rays[0].length, gateSpacingM, fields });
  return {
    sweep,
    wavelengthM: band.wavelengthM,
    kdp: plane('KDP_TRUE'),
    coreKdp: plane('KDP_CORE'),
    phidp: plane('PHIDP_TRUE'),
  };
}

/** Runs the filter of that name with every input but those left out. */
export function estimate(name, { sweep, wavelengthM }, { without = [], options = {} } = {}) {
  const wiring = Object.entries({ phidp: 'PHIDP', z: 'DBZH', zdr: 'ZDR', rhohv: 'RHOHV' });
  const wired = Object.fromEntries(wiring.filter(([input]) => !without.includes(input)));
  const filter = plugins.find((plugin) => plugin.name === name);
  return runStep(filter, sweep, { in: wired, with: options, wavelengthM });
}

/** The RMS and mean error, and the share of the truth's gates that have an estimate. */
export function errorOf(found, truth) {
  let [wanted, count, sum, squares] = [0, 0, 0, 0];
  for (let gate = 0; gate < truth.length; gate++) {
    const error = found[gate] - truth[gate];
    if (!Number.isNaN(truth[gate])) wanted++;
    if (Number.isNaN(error)) continue;
    count++;
    sum += error;
    squares += error * error;
  }
  return { rms: Math.sqrt(squares / count), bias: sum / count, share: count / wanted };
}
