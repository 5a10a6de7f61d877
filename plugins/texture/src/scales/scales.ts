import { defineStep, type Field, foldingPeriod, port } from '@echosift/core';
import * as z from 'zod';
import { createByteField, encodeBytes, type Limits } from '../byte-field.ts';
import type { CellGrid } from './cell-grid.ts';
import { layOutEcho } from './echo-layout.ts';
import { isDifference, MEASURES, measureGates } from './measures.ts';
import { divideBy, spreadCodes, type Totals, totalCells, totalNear } from './window-means.ts';

const WINDOWS = { near: '3 × 3 gates', mid: '5° × 3 km', wide: '15° × 15 km' };
const SHARE_LIMITS: Limits = [0, 1];

const computeMeans = ({ sums, counts }: Totals): Float32Array => divideBy(sums, counts);

export const scales = defineStep({
  name: 'texture/scales',
  description: 'A field, or its steps from gate to gate, averaged over three windows at the gates with echo.',
  example:
    'rough: { use: texture/scales, in: { field: read.ZDR, echo: read.DBZH }, with: { of: step-along, limits: [0, 6] } }',
  options: z.strictObject({
    of: z
      .enum(MEASURES)
      .default('value')
      .describe(
        'What is averaged: the value, its magnitude, its step to the next gates, or its ripple about their mean.',
      ),
    limits: z
      .tuple([z.number(), z.number()])
      .refine(([low, high]) => low < high, 'the first limit must be less than the second')
      .default([-32, 95])
      .describe("In the field's unit. Gates are held within them, and results rounded to 1/254 of the span."),
  }),
  inputs: { field: port.field(), echo: port.optional(port.field()) },
  outputs: {
    mid: port.optional(port.field(undefined, `Mean over ${WINDOWS.mid}`)),
    near: port.optional(port.field(undefined, `Mean over ${WINDOWS.near}`)),
    wide: port.optional(port.field(undefined, `Mean over ${WINDOWS.wide}`)),
    gate: port.optional(port.field(undefined, 'The measure at the gate itself')),
    departure: port.optional(port.field(undefined, `The gate minus the mean over ${WINDOWS.mid}`)),
  },
  run({ field, echo = field }, { of: measure, limits }, { geometry, nyquistMps, wanted }) {
    const layout = layOutEcho(echo, geometry);
    const { gates, mid, wide } = layout;
    const isStep = isDifference(measure);
    const period = isStep ? foldingPeriod(field, nyquistMps) : undefined;
    const measured = measureGates(measure, field.values, layout, limits, period);
    const differenceUnit = field.unit === 'dBZ' ? 'dB' : field.unit;
    const toField = (name: string, compute: () => Float32Array, grid?: CellGrid): Field | undefined => {
      if (!wanted.has(name)) return undefined;
      const isDeparture = name === 'departure';
      const halfSpan = (limits[1] - limits[0]) / 2;
      const span: Limits = isDeparture ? [-halfSpan, halfSpan] : limits;
      const codes = spreadCodes(encodeBytes(compute(), span), gates, field.values.length, grid?.cellOf);
      const description = `${field.description ?? 'Field'}: ${measure}, ${name}`;
      return createByteField(codes, span, {
        unit: isStep || isDeparture ? differenceUnit : field.unit,
        description,
      });
    };
    let midMeans: Float32Array | undefined;
    const computeMidMeans = (): Float32Array => (midMeans ??= computeMeans(totalCells(measured, mid)));
    return {
      gate: toField('gate', () => measured),
      near: toField('near', () => computeMeans(totalNear(measured, layout))),
      mid: toField('mid', computeMidMeans, mid),
      wide: toField('wide', () => computeMeans(totalCells(measured, wide)), wide),
      departure: toField('departure', () => subtractCells(measured, computeMidMeans(), mid)),
    };
  },
});

export const echoCover = defineStep({
  name: 'texture/echo-cover',
  description: 'The share of gates with echo in the three windows of texture/scales.',
  example: 'cover: { use: texture/echo-cover, in: { echo: read.DBZH } }',
  inputs: { echo: port.field() },
  outputs: {
    mid: port.field('1', `Share of ${WINDOWS.mid} with echo`),
    near: port.field('1', `Share of ${WINDOWS.near} with echo`),
    wide: port.field('1', `Share of ${WINDOWS.wide} with echo`),
  },
  run({ echo }, _options, { geometry }) {
    const layout = layOutEcho(echo, geometry);
    const everyGate = new Float32Array(layout.gates.length);
    const toField = (window: keyof typeof WINDOWS): Field => {
      const grid = window === 'near' ? undefined : layout[window];
      const shares = grid
        ? divideBy(totalCells(everyGate, grid).counts, grid.windowGates)
        : divideBy(totalNear(everyGate, layout).counts, new Float32Array(layout.nearGates));
      const codes = spreadCodes(
        encodeBytes(shares, SHARE_LIMITS),
        layout.gates,
        echo.values.length,
        grid?.cellOf,
      );
      return createByteField(codes, SHARE_LIMITS, {
        unit: '1',
        description: `Share of ${WINDOWS[window]} with echo`,
      });
    };
    return { near: toField('near'), mid: toField('mid'), wide: toField('wide') };
  },
});

function subtractCells(measured: Float32Array, means: Float32Array, { cellOf }: CellGrid): Float32Array {
  const departures = new Float32Array(measured.length);
  for (let at = 0; at < measured.length; at++) departures[at] = measured[at] - means[cellOf[at]];
  return departures;
}
