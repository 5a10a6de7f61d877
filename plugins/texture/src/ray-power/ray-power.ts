import { defineStep, emptyValues, type Field, type Geometry, port, rayLayout } from '@echosift/core';
import { readRows } from '@echosift/gates';
import type { EchoLayout } from '@echosift/kernels/echo-windows';
import { createByteField, encodeBytes, type Limits } from '../byte-field.ts';
import { layOutEcho } from '../scales/echo-layout.ts';
import { findRayLevel, PARTS, summariseParts } from './ray-parts.ts';

/** A ray is compared with the rays up to this far away on each side. */
const FLANK_DEG = 4;
/** The local contrast is the median over this many parts on each side. */
const REACH_PARTS = 2;
const SHARE_LIMITS: Limits = [0, 1];
const DECIBEL_LIMITS: Limits = [-20, 30];

const OUTPUTS = {
  contrast: port.field('dB', 'How far a third of the ray stands above the rays beside it'),
  'whole-contrast': port.field('dB', 'How far the whole ray stands above the rays beside it'),
  flatness: port.field('1', 'Share of the ray that has one power'),
  excess: port.field('dB', 'Power of the gate above the commonest power of its ray'),
};

/**
 * A transmitter or the sun adds the same power at every range of a few rays. The power of weather falls with
 * range, and its echo is seldom both long and narrow.
 */
export const rayPower = defineStep({
  name: 'texture/ray-power',
  description:
    'Signs of a spoke: how even the power is along a ray, and how it stands out from its neighbours.',
  example: 'ray: { use: texture/ray-power, in: { snr: read.SNRH } }',
  inputs: { snr: port.field('dB'), echo: port.optional(port.field()) },
  outputs: OUTPUTS,
  run({ snr, echo = snr }, _options, { geometry }) {
    const { rayCount, gateCount } = geometry;
    const layout = layOutEcho(echo, geometry);
    const { gates, rayStarts } = layout;
    const snrRows = readRows(snr, geometry);
    const { partOf, meansDb, strengthsDb } = summariseParts(snrRows, countUsedGates(layout));
    const ofRay = (byPart: Float32Array, ray: number): Float32Array =>
      byPart.subarray(ray * PARTS, (ray + 1) * PARTS);
    const levels = Array.from({ length: rayCount }, (_, ray) => findRayLevel(ofRay(meansDb, ray)));
    const contrastsDb = compareWithFlanks(strengthsDb, geometry);

    const rayOf = new Int32Array(gates.length);
    const rayPartOf = new Int32Array(gates.length);
    const excessDb = new Float32Array(gates.length);
    levels.forEach(({ levelDb }, ray) => {
      const snrDb = snrRows.values.subarray(snrRows.starts[ray], snrRows.starts[ray] + snrRows.lengths[ray]);
      rayOf.fill(ray, rayStarts[ray], rayStarts[ray + 1]);
      for (let at = rayStarts[ray]; at < rayStarts[ray + 1]; at++) {
        const gate = gates[at] - ray * gateCount;
        rayPartOf[at] = ray * PARTS + partOf[gate];
        excessDb[at] = gate < snrDb.length ? snrDb[gate] - levelDb : Number.NaN;
      }
    });
    const toField = (name: keyof typeof OUTPUTS, values: Float32Array, codeOf?: Int32Array): Field => {
      const { unit = '', description } = OUTPUTS[name];
      const limits = unit === 'dB' ? DECIBEL_LIMITS : SHARE_LIMITS;
      const coded = { sweepGates: rayCount * gateCount, gates, codes: encodeBytes(values, limits), codeOf };
      return createByteField(coded, limits, { unit, description });
    };
    const byRay = (valueAt: (ray: number) => number): Float32Array =>
      Float32Array.from(levels, (_, ray) => valueAt(ray));
    const localDb = contrastsDb.map((_, at) => {
      const first =
        at - (at % PARTS) + Math.min(Math.max(0, (at % PARTS) - REACH_PARTS), PARTS - 2 * REACH_PARTS - 1);
      return findMedian(contrastsDb, first, 2 * REACH_PARTS + 1);
    });
    return {
      contrast: toField('contrast', localDb, rayPartOf),
      'whole-contrast': toField(
        'whole-contrast',
        byRay((ray) => findMedian(contrastsDb, ray * PARTS, PARTS)),
        rayOf,
      ),
      flatness: toField(
        'flatness',
        byRay((ray) => levels[ray].flatness),
        rayOf,
      ),
      excess: toField('excess', excessDb),
    };
  },
});

/** Only the farthest echo shows how far a sweep reaches, but a small patch near the radar is no whole ray. */
function countUsedGates({ gates, rayStarts, gateCount }: EchoLayout): number {
  let last = 0;
  for (const end of rayStarts) if (end > 0) last = Math.max(last, gates[end - 1] % gateCount);
  return Math.max(last + 1, gateCount >> 1);
}

/** For each part, its strength above the weakest nearby ray, on the side where that is stronger. */
function compareWithFlanks(strengthsDb: Float32Array, geometry: Geometry): Float32Array {
  const { runs, stepDeg } = rayLayout(geometry);
  const contrastsDb = emptyValues(strengthsDb.length);
  if (stepDeg === 0) return contrastsDb;
  const flankRays = Math.max(1, Math.round(FLANK_DEG / stepDeg));
  for (const { order, wraps } of runs) {
    const findWeakestDb = (place: number, side: number, part: number): number => {
      let weakestDb = strengthsDb[order[place] * PARTS + part];
      for (let offset = 1; offset <= flankRays; offset++) {
        const other = wraps
          ? (place + side * offset + flankRays * order.length) % order.length
          : place + side * offset;
        if (other < 0 || other >= order.length) break;
        weakestDb = Math.min(weakestDb, strengthsDb[order[other] * PARTS + part]);
      }
      return weakestDb;
    };
    order.forEach((ray, place) => {
      for (let part = 0, at = ray * PARTS; part < PARTS; part++, at++) {
        const flankDb =
          strengthsDb[at] && Math.max(findWeakestDb(place, -1, part), findWeakestDb(place, 1, part));
        contrastsDb[at] = strengthsDb[at] - flankDb;
      }
    });
  }
  return contrastsDb;
}

/** By counting, which is quicker than sorting for so few values. */
function findMedian(values: Float32Array, first: number, count: number): number {
  let median = Number.NaN;
  for (let at = first; at < first + count; at++) {
    let notAbove = 0;
    for (let other = first; other < first + count; other++) if (values[other] <= values[at]) notAbove++;
    if (2 * notAbove > count && !(median <= values[at])) median = values[at];
  }
  return median;
}
