import { defineStep, type Field, foldingPeriod, port } from '@echosift/core';
import { type EchoWindow, EchoWindows } from '@echosift/kernels/echo-windows';
import * as z from 'zod';
import { countCodesPerUnit, createByteField, type Limits } from '../byte-field.ts';
import { differenceUnitOf } from '../difference-unit.ts';
import { countNearGates, layOutEcho } from './echo-layout.ts';
import { gatherValues, isDifference, MEASURES, measureGates } from './measures.ts';

const WINDOWS = { near: '3 × 3 gates', mid: '5° × 3 km', wide: '15° × 15 km' };
const SHARE_LIMITS: Limits = [0, 1];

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
    const { gates } = layout;
    const isStep = isDifference(measure);
    const period = isStep ? foldingPeriod(field, nyquistMps) : undefined;
    const windows = EchoWindows.hold(layout);
    gatherValues(field, geometry, windows);
    const measured = measureGates(measure, windows, limits, period);
    const sweepGates = geometry.rayCount * geometry.gateCount;
    const toField = (name: string, compute: () => Float32Array, codeOf?: Int32Array): Field | undefined => {
      if (!wanted.has(name)) return undefined;
      const isDeparture = name === 'departure';
      const halfSpan = (limits[1] - limits[0]) / 2;
      const span: Limits = isDeparture ? [-halfSpan, halfSpan] : limits;
      const codes = windows.encode(compute(), span[0], countCodesPerUnit(span));
      return createByteField({ sweepGates, gates, codes, codeOf }, span, {
        unit: isStep || isDeparture ? differenceUnitOf(field) : field.unit,
        description: `${field.description ?? 'Field'}: ${measure}, ${name}`,
      });
    };
    const computeDepartures = (): Float32Array => {
      if (!wanted.has('mid')) windows.average('mid');
      return windows.subtractMidMeans();
    };
    // The departures use the means that "mid" has just left.
    return {
      gate: toField('gate', () => measured),
      near: toField('near', () => windows.average('near').means),
      wide: toField('wide', () => windows.average('wide').means, windows.cellsOf('wide')),
      mid: toField('mid', () => windows.average('mid').means, windows.cellsOf('mid')),
      departure: toField('departure', computeDepartures),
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
    const windows = EchoWindows.hold(layout);
    windows.values.fill(0);
    windows.measureValues(false, ...SHARE_LIMITS);
    const sweepGates = geometry.rayCount * geometry.gateCount;
    const nearGates = countNearGates(layout);
    const toField = (window: EchoWindow): Field => {
      const codeOf = window === 'near' ? undefined : windows.cellsOf(window);
      const shares = windows.computeShares(window, nearGates);
      const codes = windows.encode(shares, SHARE_LIMITS[0], countCodesPerUnit(SHARE_LIMITS));
      return createByteField({ sweepGates, gates: layout.gates, codes, codeOf }, SHARE_LIMITS, {
        unit: '1',
        description: `Share of ${WINDOWS[window]} with echo`,
      });
    };
    return { near: toField('near'), mid: toField('mid'), wide: toField('wide') };
  },
});
