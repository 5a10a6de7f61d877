import { readFileSync } from 'node:fs';
import { type IqSeries, type Volume, wrapDeg } from '@echosift/core';
import { loadPipeline, type PipelineDefinition, type PipelineOptions } from '@echosift/echosift';
import { type Scatterers, type SimulationOptions, simulateScan } from '@echosift/simulator';
import { dataPath } from '../support/data.ts';

export const SECTOR = dataPath('iq/xband-sector.iwrf_ts');
export const NYQUIST_MPS = ((299_792_458 / 9.42e9) * 2000) / 4;

export const mean = (values: readonly number[]) =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function deviation(values: readonly number[]) {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - middle) ** 2)));
}

/** A table of truth by column. */
export function readTruth(name = 'iq/xband-sector.truth.csv'): Record<string, number[]> {
  const [names, ...rows] = readFileSync(dataPath(name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(
    names.map((name, column) => [name, rows.map((row) => Number.parseFloat(row[column]))]),
  );
}

type Layer = Partial<Record<Exclude<keyof Scatterers, 'dbz'>, number>> & { snrDb: number };
type Layers = { rain?: Layer; clutter?: Layer };

/** 2000 gates of the same echo. The simulated radar's noise is -33 dBZ at 1 km. */
export const evenScan = (layers: Layers, pulseCount = 64) => simulateEven(layers, { pulseCount }).volume;

export function simulateEven(layers: Layers, options: SimulationOptions) {
  return simulateScan({
    rayCount: 20,
    gateCount: 100,
    ...options,
    scene({ rangesM }, echoes) {
      for (const [kind, { snrDb, ...others }] of Object.entries(layers)) {
        echoes[kind].dbz.set(rangesM.map((rangeM) => snrDb - 33 + 20 * Math.log10(rangeM / 1000)));
        for (const [name, value] of Object.entries(others)) echoes[kind][name].fill(value);
      }
    },
  });
}

export const withIq = (volume: Volume, change: (iq: IqSeries) => Partial<IqSeries>): Volume => ({
  ...volume,
  sweeps: volume.sweeps.map((sweep) => ({ ...sweep, iq: sweep.iq && { ...sweep.iq, ...change(sweep.iq) } })),
});

/** Runs a pipeline, and gives the first sweep's fields as plain lists. */
export async function run(
  pipeline: string | PipelineDefinition,
  input: string | Volume,
  options?: PipelineOptions,
) {
  const { sweeps, messages } = await (await loadPipeline(pipeline, options)).run(input);
  const { fields } = sweeps[0];
  const values = Object.fromEntries([...fields].map(([name, field]) => [name, [...field.values]]));
  return { values, fields, sweeps, said: messages.map(({ text }) => text).join('\n') };
}

export const estimator = (name: string, options = {}): PipelineDefinition => ({
  version: 1,
  steps: {
    read: { use: 'read/auto' },
    moments: { use: `moments/${name}`, in: { scan: 'read' }, with: options },
  },
  carry: 'moments',
});

export const phaseErrors = (foundDeg: readonly number[], trueDeg: number) =>
  foundDeg.map((deg) => wrapDeg(deg - trueDeg));
