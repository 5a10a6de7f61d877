import { beamHeightM, type Geometry, gateRangeM, quantile } from '@echosift/core';

/** The received power of gates that hold nothing but noise. */
export interface ReceiverNoise {
  /** That of a signal with an SNR of 0 dB. */
  readonly meanDb: number;
  /** One noise gate in ten is stronger. */
  readonly topDb: number;
}

/** A stretch of one ray. */
interface Block {
  readonly start: number;
  readonly firstGate: number;
  readonly meanDb: number;
  /** The mean change from one gate with a value to the next. */
  readonly stepDb: number;
}

const BLOCK_GATES = 24;
const MAX_SAMPLED_RAYS = 120;
/** Subtracting the mean noise leaves about half of the noise gates with a value. */
const MIN_BLOCK_FILL = 0.3;
/** Many radars record nothing higher up. */
const MAX_HEIGHT_M = 12_000;
/** The noise is sought among the weakest blocks. */
const WEAKEST_SHARE = 0.02;
const MAX_CLIMBS = 20;
/** The mode of noise lies no further above the weakest blocks than this plus its step from gate to gate. */
const MAX_SPREAD_DB = 1;
const MIN_NOISE_BLOCKS = 12;
const MIN_NOISE_SHARE = 0.03;
/** Noise keeps its power over at least this ratio of ranges, over which even rain would fade by 2.3 dB. */
const MIN_RANGE_RATIO = 1.3;
/** Blocks of noise lie within the first of their mode, or within the second when many pulses are averaged. */
const BROAD_PEAK_DB = 1.5;
const NARROW_PEAK_DB = 0.6;
/** A peak has this many times the blocks of the band above it. */
const MIN_PEAK_RATIO = 2;
/** What is left of noise after its mean is subtracted changes by about 4.5 dB from gate to gate, and weather by under 3. */
const MIN_SUBTRACTED_STEP_DB = 3.5;
const TOP_SHARE = 0.9;
/** Noise from the ground and the sky varies with direction by about this much. */
const MIN_TOP_DB = 1.5;
/**
 * Subtracting the mean N from M samples of noise leaves a normal error of N / √M. The top of its positive half is
 * then 3.9 dB above the median, and for M near 30 it is 5 dB under N.
 */
const MIN_SUBTRACTED_SPREAD_DB = 2.7;
const SUBTRACTED_TOP_DB = 5;

/**
 * Receiver noise shows as a crowd of blocks with one power at many ranges, with next to nothing weaker. A radar
 * that applies a threshold leaves empty blocks instead, and then the result is undefined.
 */
export function findReceiverNoise(
  zDbz: Float32Array,
  rangeDb: Float32Array,
  geometry: Geometry,
): ReceiverNoise | undefined {
  const { blocks, emptyCount } = measureBlocks(zDbz, rangeDb, geometry);
  if (blocks.length < Math.max(MIN_NOISE_BLOCKS, 2 * emptyCount)) return undefined;
  const isFull = emptyCount < WEAKEST_SHARE * blocks.length;
  const minBlocks = Math.max(MIN_NOISE_BLOCKS, MIN_NOISE_SHARE * blocks.length, 2 * emptyCount);
  const findNoisePeak = (reachDb: number): Block[] | undefined => {
    const found = findWeakestPeak(blocks, reachDb);
    return found.length >= minBlocks && spansRanges(found, geometry) ? found : undefined;
  };
  const peak = findNoisePeak(BROAD_PEAK_DB) ?? (isFull ? findNoisePeak(NARROW_PEAK_DB) : undefined);
  if (!peak) return undefined;

  const powersDb = new Float32Array(peak.length * BLOCK_GATES);
  let count = 0;
  for (const { start, firstGate } of peak) {
    for (let gate = 0; gate < BLOCK_GATES; gate++) {
      const powerDb = zDbz[start + gate] - rangeDb[firstGate + gate];
      if (Number.isFinite(powerDb)) powersDb[count++] = powerDb;
    }
  }
  const medianDb = quantile(powersDb.subarray(0, count), 0.5);
  const topDb = Math.max(quantile(powersDb.subarray(0, count), TOP_SHARE), medianDb + MIN_TOP_DB);
  return {
    topDb,
    meanDb: topDb - medianDb > MIN_SUBTRACTED_SPREAD_DB ? topDb + SUBTRACTED_TOP_DB : medianDb,
  };
}

/** The blocks about the lowest mode of power. There are none unless they stand out, or are as rough as only noise is. */
function findWeakestPeak(blocks: readonly Block[], reachDb: number): Block[] {
  const findAround = (centreDb: number): Block[] =>
    blocks.filter(({ meanDb }) => Math.abs(meanDb - centreDb) <= reachDb);
  const weakestDb = quantile(
    Float32Array.from(blocks, ({ meanDb }) => meanDb),
    WEAKEST_SHARE,
  );
  let modeDb = weakestDb;
  for (let climb = 0, lastDb = Number.NaN; climb < MAX_CLIMBS && modeDb !== lastDb; climb++) {
    lastDb = modeDb;
    const around = findAround(modeDb);
    modeDb = around.reduce((sumDb, { meanDb }) => sumDb + meanDb, 0) / around.length;
  }
  const peak = findAround(modeDb);
  const stepDb = quantile(
    Float32Array.from(peak, (block) => block.stepDb),
    0.5,
  );
  if (modeDb - weakestDb > MAX_SPREAD_DB + stepDb) return [];
  const standsOut = peak.length >= MIN_PEAK_RATIO * findAround(modeDb + 2 * reachDb).length;
  return standsOut || stepDb >= MIN_SUBTRACTED_STEP_DB ? peak : [];
}

function spansRanges(blocks: readonly Block[], geometry: Geometry): boolean {
  const rangesM = Float32Array.from(blocks, ({ firstGate }) =>
    gateRangeM(geometry, firstGate + BLOCK_GATES / 2),
  );
  return quantile(rangesM, 0.95) >= MIN_RANGE_RATIO * quantile(rangesM, 0.05);
}

/** Empty blocks count only on rays with some echo, and as far out as any ray has echo. */
function measureBlocks(
  zDbz: Float32Array,
  rangeDb: Float32Array,
  geometry: Geometry,
): { blocks: Block[]; emptyCount: number } {
  const { rayCount, gateCount, elevationDeg } = geometry;
  const blocks: Block[] = [];
  const emptyGates: number[] = [];
  let lastGate = 0;
  for (let ray = 0; ray < rayCount; ray += Math.ceil(rayCount / MAX_SAMPLED_RAYS)) {
    const emptyOnRay: number[] = [];
    let hasEcho = false;
    for (let firstGate = 0; firstGate + BLOCK_GATES <= gateCount; firstGate += BLOCK_GATES) {
      const start = ray * gateCount + firstGate;
      let count = 0;
      let sumDb = 0;
      let stepsDb = 0;
      let lastDbz = 0;
      for (let gate = 0; gate < BLOCK_GATES; gate++) {
        if (!Number.isFinite(zDbz[start + gate])) continue;
        if (count++ > 0) stepsDb += Math.abs(zDbz[start + gate] - lastDbz);
        lastDbz = zDbz[start + gate];
        sumDb += zDbz[start + gate] - rangeDb[firstGate + gate];
      }
      if (count > 0) {
        hasEcho = true;
        lastGate = Math.max(lastGate, firstGate);
      }
      if (count >= MIN_BLOCK_FILL * BLOCK_GATES)
        blocks.push({ start, firstGate, meanDb: sumDb / count, stepDb: stepsDb / (count - 1) });
      else if (beamHeightM(gateRangeM(geometry, firstGate + BLOCK_GATES), elevationDeg[ray]) < MAX_HEIGHT_M)
        emptyOnRay.push(firstGate);
    }
    if (hasEcho) emptyGates.push(...emptyOnRay);
  }
  return { blocks, emptyCount: emptyGates.filter((firstGate) => firstGate <= lastGate).length };
}
