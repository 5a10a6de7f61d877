import { beamHeightM, type Geometry, gateRangeM, quantile } from '@echosift/core';

/** The received power of gates that hold nothing but noise. */
export interface ReceiverNoise {
  readonly medianDb: number;
  /** One noise gate in ten is stronger. */
  readonly topDb: number;
}

/** A stretch of one ray. */
interface Block {
  readonly start: number;
  readonly firstGate: number;
  readonly meanDb: number;
}

const BLOCK_GATES = 24;
const MAX_SAMPLED_RAYS = 120;
/** Subtracting the mean noise leaves about half of the noise gates with a value. */
const MIN_BLOCK_FILL = 0.3;
/** Many radars record nothing higher up. */
const MAX_HEIGHT_M = 12_000;
/** The noise is sought among the weakest blocks, and its blocks lie within this of their mode. */
const WEAKEST_SHARE = 0.03;
const PEAK_REACH_DB = 1.25;
const MIN_NOISE_BLOCKS = 12;
const MIN_NOISE_SHARE = 0.05;
/** Noise keeps its power over at least this ratio of ranges, over which even rain would fade by 2.3 dB. */
const MIN_RANGE_RATIO = 1.3;
const MIN_PEAK_RATIO = 2;
const TOP_SHARE = 0.9;
/** Noise from the ground and the sky varies with direction by about this much. */
const MIN_TOP_DB = 1.5;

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
  const findAround = (centreDb: number): Block[] =>
    blocks.filter(({ meanDb }) => Math.abs(meanDb - centreDb) <= PEAK_REACH_DB);
  const quantileOfMeans = (some: readonly Block[], share: number): number =>
    quantile(
      Float32Array.from(some, ({ meanDb }) => meanDb),
      share,
    );
  let modeDb = quantileOfMeans(blocks, WEAKEST_SHARE);
  for (let climb = 0; climb < 4; climb++) modeDb = quantileOfMeans(findAround(modeDb), 0.5);

  const peak = findAround(modeDb);
  const rangesM = Float32Array.from(peak, ({ firstGate }) =>
    gateRangeM(geometry, firstGate + BLOCK_GATES / 2),
  );
  const isNoise =
    peak.length >= Math.max(MIN_NOISE_BLOCKS, MIN_NOISE_SHARE * blocks.length, 2 * emptyCount) &&
    peak.length >= MIN_PEAK_RATIO * findAround(modeDb + 2 * PEAK_REACH_DB).length &&
    quantile(rangesM, 0.95) >= MIN_RANGE_RATIO * quantile(rangesM, 0.05);
  if (!isNoise) return undefined;

  const powersDb = new Float32Array(peak.length * BLOCK_GATES);
  let count = 0;
  for (const { start, firstGate } of peak) {
    for (let gate = 0; gate < BLOCK_GATES; gate++) {
      const powerDb = zDbz[start + gate] - rangeDb[firstGate + gate];
      if (Number.isFinite(powerDb)) powersDb[count++] = powerDb;
    }
  }
  const medianDb = quantile(powersDb.subarray(0, count), 0.5);
  return {
    medianDb,
    topDb: Math.max(quantile(powersDb.subarray(0, count), TOP_SHARE), medianDb + MIN_TOP_DB),
  };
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
      for (let gate = 0; gate < BLOCK_GATES; gate++) {
        if (!Number.isFinite(zDbz[start + gate])) continue;
        count++;
        sumDb += zDbz[start + gate] - rangeDb[firstGate + gate];
      }
      if (count > 0) {
        hasEcho = true;
        lastGate = Math.max(lastGate, firstGate);
      }
      if (count >= MIN_BLOCK_FILL * BLOCK_GATES) blocks.push({ start, firstGate, meanDb: sumDb / count });
      else if (beamHeightM(gateRangeM(geometry, firstGate + BLOCK_GATES), elevationDeg[ray]) < MAX_HEIGHT_M)
        emptyOnRay.push(firstGate);
    }
    if (hasEcho) emptyGates.push(...emptyOnRay);
  }
  return { blocks, emptyCount: emptyGates.filter((firstGate) => firstGate <= lastGate).length };
}
