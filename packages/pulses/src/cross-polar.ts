import { medianOf } from '@echosift/bytes';
import type { Dwell, IqChannel, IqSeries } from '@echosift/core';

const SAMPLED_RAYS = 4;
const SAMPLED_PULSES = 16;
const STRONG_DB = 25;
const FEWEST_STRONG_GATES = 20;
/** No echo has a ZDR like this over most of its gates. */
const CROSS_POLAR_DB = 15;

/** Whether V lies so far below H in strong echo that it must be the cross-polar return. */
export function looksCrossPolar(iq: IqSeries, rayCount: number): boolean {
  const count = Math.min(SAMPLED_RAYS, rayCount);
  const rays = Array.from({ length: count }, (_, sample) => Math.floor(((sample + 0.5) * rayCount) / count));
  const deficitsDb = rays.flatMap((ray) => iq.withDwell(ray, strongEchoDeficitsDb));
  return deficitsDb.length >= FEWEST_STRONG_GATES && (medianOf(deficitsDb) ?? 0) > CROSS_POLAR_DB;
}

function strongEchoDeficitsDb(dwell: Dwell): number[] {
  if (!dwell.v) return [];
  const [hDb, vDb] = [dwell.h, dwell.v].map((channel) => powersOverFloorDb(channel, dwell));
  return [...hDb.keys()].filter((gate) => hDb[gate] > STRONG_DB).map((gate) => hDb[gate] - vDb[gate]);
}

/** Against the channel's own weakest gates, so that the receivers' gains do not matter. */
function powersOverFloorDb({ i, q }: IqChannel, { pulseCount, gateCount }: Dwell): Float64Array {
  const powers = new Float64Array(gateCount);
  for (let at = 0; at < Math.min(pulseCount, SAMPLED_PULSES) * gateCount; at++)
    powers[at % gateCount] += i[at] * i[at] + q[at] * q[at];
  const measured = powers.filter((power) => power > 0).sort();
  const floor = measured[Math.floor(measured.length / 10)];
  return powers.map((power) => 10 * Math.log10(power / floor));
}
