import type { RayRows } from '@echosift/gates';

/** A ray is cut into this many parts, so that the measures hold for any range and gate spacing. */
export const PARTS = 16;
/** Pulsed interference lights only some of a part's gates. */
const MIN_FILL = 0.1;
const LEVEL_TOLERANCE_DB = 2.5;
/** Echo at the noise floor counts as this much stronger than no echo. */
const ECHO_BONUS_DB = 6;

/** Each has one value for each part of each ray, ray by ray. */
export interface RayParts {
  /** For each gate of a ray, its part. */
  readonly partOf: Uint8Array;
  /** The mean SNR of the gates with echo. It is NaN where too few have any. */
  readonly meansDb: Float32Array;
  /** The mean SNR of all gates, in which a gate without echo counts as 0. */
  readonly strengthsDb: Float32Array;
}

/** `usedGates` leaves out the gates that pad the end of every ray. */
export function summariseParts(rows: RayRows, usedGates: number): RayParts {
  const { values: snrDb, gateCount } = rows;
  const starts = Array.from({ length: PARTS + 1 }, (_, part) => Math.round((part * usedGates) / PARTS));
  const partOf = new Uint8Array(gateCount);
  for (let part = 0; part < PARTS; part++) partOf.fill(part, starts[part]);
  const meansDb = new Float32Array(rows.starts.length * PARTS);
  const strengthsDb = new Float32Array(meansDb.length);
  for (let at = 0; at < meansDb.length; at++) {
    const part = at % PARTS;
    const ray = (at - part) / PARTS;
    const end = rows.starts[ray] + Math.min(starts[part + 1], rows.lengths[ray]);
    const length = starts[part + 1] - starts[part];
    let count = 0;
    let sumDb = 0;
    for (let gate = rows.starts[ray] + starts[part]; gate < end; gate++) {
      if (Number.isNaN(snrDb[gate])) continue;
      count++;
      sumDb += snrDb[gate];
    }
    meansDb[at] = count >= MIN_FILL * length ? sumDb / count : Number.NaN;
    strengthsDb[at] = Math.max(0, sumDb + ECHO_BONUS_DB * count) / Math.max(1, length);
  }
  return { partOf, meansDb, strengthsDb };
}

export interface RayLevel {
  /** The SNR that most of the ray's parts share; the lowest in a tie, since other echo only adds to a spoke. */
  readonly levelDb: number;
  /** The share of the ray's parts at that level. */
  readonly flatness: number;
}

export function findRayLevel(meansDb: Float32Array): RayLevel {
  let levelDb = Number.NaN;
  let levelParts = 0;
  for (let part = 0; part < PARTS; part++) {
    if (Number.isNaN(meansDb[part])) continue;
    let count = 0;
    let sumDb = 0;
    for (let other = 0; other < PARTS; other++) {
      if (!(Math.abs(meansDb[other] - meansDb[part]) <= LEVEL_TOLERANCE_DB)) continue;
      count++;
      sumDb += meansDb[other];
    }
    if (count < levelParts || (count === levelParts && sumDb / count >= levelDb)) continue;
    levelDb = sumDb / count;
    levelParts = count;
  }
  return { levelDb, flatness: levelParts / PARTS };
}
