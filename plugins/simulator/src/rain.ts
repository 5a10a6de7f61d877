import { wrapDeg } from '@echosift/core';
import { RADIANS_PER_DEGREE, type Scene } from './echoes.ts';
import { RADAR } from './radar.ts';
import { hash, Random } from './random.ts';
import { texture } from './texture.ts';

/** Four thirds of the Earth's radius, for the bending of the beam. */
const BENT_EARTH_KM = 8495;
const MIN_DBZ = -5;
/** Losses at X band for each degree of differential phase. */
const ATTENUATION_DB_PER_DEG = 0.25;
const DIFFERENTIAL_DB_PER_DEG = 0.03;
const LINE_CELL_COUNT = 6;
const SHOWER_COUNT = 7;
/** A cell falls by this much at its radius. */
const CELL_EDGE_DB = 14;
const CELL_TOP_KM = 8;
const SHEET_TOP_KM = 5;
const TOP_FALL_DB = 20;

interface Cell {
  readonly alongKm: number;
  readonly acrossKm: number;
  readonly radiusKm: number;
  readonly peakDbz: number;
}

/** Places are measured along a line of storms and across it, from the radar. */
interface Weather {
  readonly seed: number;
  readonly lineDeg: number;
  readonly lineKm: number;
  readonly cells: readonly Cell[];
  readonly windDeg: number;
  readonly windMps: number;
}

/** A line of storms with a sheet of steady rain behind it, which reaches over the radar, and showers ahead. */
export function rainScene(seed: number): Scene {
  const weather = drawWeather(seed);
  return ({ azimuthDeg, elevationDeg, gateSpacingM, rangesM }, { rain, kdpDegPerKm }) => {
    const bearingRad = (azimuthDeg - weather.lineDeg) * RADIANS_PER_DEGREE;
    const elevationRad = elevationDeg * RADIANS_PER_DEGREE;
    // Drops look round from below.
    const flatness = Math.cos(elevationRad) ** 2;
    let phaseDeg = 0;
    rangesM.forEach((rangeM, gate) => {
      const groundKm = (rangeM / 1000) * Math.cos(elevationRad);
      const heightKm = (rangeM / 1000) * Math.sin(elevationRad) + groundKm ** 2 / (2 * BENT_EARTH_KM);
      const alongKm = groundKm * Math.cos(bearingRad);
      const acrossKm = groundKm * Math.sin(bearingRad);
      const dbz = reflectivityDbz(weather, alongKm, acrossKm, heightKm);
      const kdp = dbz > MIN_DBZ ? flatness * estimateKdp(dbz) : 0;
      const centreDeg = phaseDeg + (kdp * gateSpacingM) / 1000;
      phaseDeg += (2 * kdp * gateSpacingM) / 1000;
      rain.phidpDeg[gate] = wrapDeg(RADAR.systemPhaseDeg + centreDeg);
      if (!(dbz > MIN_DBZ)) return;
      const intensity = (Math.max(0, dbz - 10) / 45) ** 2;
      const eddy = texture(weather.seed + 200, alongKm / 6, acrossKm / 6);
      kdpDegPerKm[gate] = kdp;
      rain.dbz[gate] = dbz - ATTENUATION_DB_PER_DEG * centreDeg;
      rain.zdrDb[gate] =
        flatness * (0.15 + 3 * intensity) * (1 + 0.1 * eddy) - DIFFERENTIAL_DB_PER_DEG * centreDeg;
      rain.rhohv[gate] = 0.995 - 0.02 * intensity;
      rain.velocityMps[gate] =
        Math.cos(elevationRad) * windAwayMps(weather, azimuthDeg, heightKm) + (0.5 + 2 * intensity) * eddy;
      rain.widthMps[gate] = 1.2 + 1.8 * intensity + 0.2 * Math.abs(eddy);
    });
  };
}

function drawWeather(seed: number): Weather {
  const random = new Random(hash(seed, 1));
  const lineKm = random.between(18, 26);
  const storms = Array.from({ length: LINE_CELL_COUNT }, (_, index) => ({
    alongKm: 14 * (index - (LINE_CELL_COUNT - 1) / 2) + random.between(-4, 4),
    acrossKm: lineKm + random.between(-3, 3),
    radiusKm: random.between(3.5, 6),
    peakDbz: random.between(40, 51),
  }));
  const showers = Array.from({ length: SHOWER_COUNT }, () => ({
    alongKm: random.between(-45, 45),
    acrossKm: random.between(-48, -15),
    radiusKm: random.between(1.5, 4),
    peakDbz: random.between(28, 45),
  }));
  return {
    seed: hash(seed, 2),
    lineDeg: random.between(0, 360),
    lineKm,
    cells: [...storms, ...showers],
    windDeg: random.between(0, 360),
    windMps: random.between(6, 10),
  };
}

function reflectivityDbz(
  { seed, lineKm, cells }: Weather,
  alongKm: number,
  acrossKm: number,
  heightKm: number,
): number {
  // Bent by the texture, so that no outline is a circle.
  const bentAlongKm = alongKm + 1.2 * texture(seed, alongKm / 8, acrossKm / 8);
  const bentAcrossKm = acrossKm + 1.2 * texture(seed + 50, alongKm / 8, acrossKm / 8);
  const offSheet = (bentAlongKm / 46) ** 2 + ((bentAcrossKm - lineKm + 3) / 20) ** 2;
  const sheetDbz = 27 - 6 * offSheet - 9 * offSheet ** 3 - TOP_FALL_DB * (heightKm / SHEET_TOP_KM) ** 4;
  const cellFallDb = TOP_FALL_DB * (heightKm / CELL_TOP_KM) ** 4;
  let linear = toLinear(sheetDbz);
  for (const cell of cells) {
    const offCell =
      ((bentAlongKm - cell.alongKm) ** 2 + (bentAcrossKm - cell.acrossKm) ** 2) / cell.radiusKm ** 2;
    linear += toLinear(cell.peakDbz - CELL_EDGE_DB * offCell - cellFallDb);
  }
  if (linear === 0) return Number.NEGATIVE_INFINITY;
  return 10 * Math.log10(linear) + 2.8 * texture(seed + 100, alongKm / 7, acrossKm / 4);
}

function toLinear(dbz: number): number {
  return dbz > 3 * MIN_DBZ ? Math.exp((dbz * Math.LN10) / 10) : 0;
}

/** About 0.7 deg/km at 40 dBZ and 4.6 at 50, as in rain at X band. */
function estimateKdp(dbz: number): number {
  return (toLinear(dbz) / 15_000) ** 0.8;
}

/** The wind grows and veers with height. */
function windAwayMps({ windDeg, windMps }: Weather, azimuthDeg: number, heightKm: number): number {
  return (windMps + 1.5 * heightKm) * Math.cos((azimuthDeg - windDeg - 12 * heightKm) * RADIANS_PER_DEGREE);
}
