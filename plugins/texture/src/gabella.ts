import { defineStep, emptyValues, type Field, port, quantity } from '@echosift/core';
import type { SweepWindow } from '@echosift/kernels';
import * as z from 'zod';
import { computeByRun, rayStarts, sweepWindow, windowOptions } from './window.ts';

const TOUCHING = { window: { gates: 3 }, rays: 3 };
const TOUCHING_GATES = 9;

export const gabella = defineStep({
  name: 'texture/gabella',
  description: "The two measures of Gabella's filter: a gate's like neighbours, and how compact its echo is.",
  citation: 'Gabella (2002), as implemented in wradlib, classify.filter_gabella',
  example: 'gabella: { use: texture/gabella, in: { field: read.DBZH }, with: { step: 8 dB } }',
  options: z.strictObject({
    ...windowOptions('5 gates', 5),
    step: quantity
      .in('dB')
      .refine((stepDb) => stepDb > 0, 'must be more than zero')
      .prefault('6 dB')
      .describe('A neighbour that is this much weaker, or more, does not count.'),
    threshold: quantity.in('dBZ').prefault('0 dBZ').describe('An echo is made of touching gates above this.'),
  }),
  inputs: { field: port.field('dBZ') },
  outputs: {
    neighbours: port.field('1', 'Neighbours that are not much weaker'),
    'area-ratio': port.field('1', 'Gates of the echo over those on its boundary'),
  },
  run({ field }, options, { geometry }) {
    const levelsDbz = levelsOf(field);
    return {
      neighbours: computeByRun(levelsDbz, geometry, (runDbz, run) =>
        countNeighbours(runDbz, sweepWindow(options, geometry, run), options.step),
      ),
      'area-ratio': computeByRun(levelsDbz, geometry, (runDbz, run) =>
        areaRatios(runDbz, sweepWindow(TOUCHING, geometry, run), options.threshold),
      ),
    };
  },
});

/** No echo is weaker than any. What was not measured never counts against a gate, as NaN in wradlib. */
function levelsOf({ values, noEcho }: Field): Float32Array {
  const levelsDbz = values.slice();
  for (let gate = 0; gate < values.length; gate++) {
    if (Number.isNaN(values[gate])) levelsDbz[gate] = noEcho?.[gate] ? -Infinity : Infinity;
  }
  return levelsDbz;
}

function countNeighbours(levelsDbz: Float32Array, window: SweepWindow, stepDb: number): Float32Array {
  const { gateCount, order, reachGates, reachRays } = window;
  const others = (2 * reachGates + 1) * (2 * reachRays + 1) - 1;
  const counts = emptyValues(levelsDbz.length);
  order.forEach((ray, place) => {
    const starts = rayStarts(window, place);
    for (let gate = 0, index = ray * gateCount; gate < gateCount; gate++, index++) {
      if (!Number.isFinite(levelsDbz[index])) continue;
      const weakDbz = levelsDbz[index] - stepDb;
      const last = Math.min(gate + reachGates, gateCount - 1);
      let weaker = 0;
      for (const start of starts) {
        for (let other = Math.max(gate - reachGates, 0); other <= last; other++) {
          weaker += Number(levelsDbz[start + other] <= weakDbz);
        }
      }
      counts[index] = others - weaker;
    }
  });
  return counts;
}

function areaRatios(levelsDbz: Float32Array, touching: SweepWindow, thresholdDbz: number): Float32Array {
  const { gateCount, order } = touching;
  const startsByRay: number[][] = new Array(order.length);
  for (const [place, ray] of order.entries()) startsByRay[ray] = rayStarts(touching, place);
  const ratios = emptyValues(levelsDbz.length);
  const seen = new Uint8Array(levelsDbz.length);
  const echo = new Int32Array(levelsDbz.length);
  let size = 0;

  /** Adds the gates around one to its echo, and tells whether it lies on the boundary. */
  const spreadFrom = (index: number): boolean => {
    const gate = index % gateCount;
    const last = Math.min(gate + 1, gateCount - 1);
    let inside = 0;
    for (const start of startsByRay[(index - gate) / gateCount]) {
      for (let other = start + Math.max(gate - 1, 0); other <= start + last; other++) {
        if (levelsDbz[other] <= thresholdDbz) continue;
        inside++;
        if (!seen[other]) echo[size++] = other;
        seen[other] = 1;
      }
    }
    return inside < TOUCHING_GATES;
  };

  for (let first = 0; first < levelsDbz.length; first++) {
    if (seen[first] || levelsDbz[first] <= thresholdDbz) continue;
    seen[first] = 1;
    echo[0] = first;
    size = 1;
    let boundary = 0;
    for (let next = 0; next < size; next++) boundary += Number(spreadFrom(echo[next]));
    for (let next = 0; next < size; next++) {
      if (Number.isFinite(levelsDbz[echo[next]])) ratios[echo[next]] = size / boundary;
    }
  }
  return ratios;
}
