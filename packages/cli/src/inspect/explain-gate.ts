import {
  type Explanation,
  type Field,
  type Geometry,
  gateRangeM,
  nearestRay,
  type ResultSweep,
  rayLayout,
  scanAnglesDeg,
  wrapDeg,
} from '@echosift/core';
import { processScan, type ResolvedPipeline } from '@echosift/core/engine';
import { UsageError } from '@echosift/runner/usage-error';
import { table } from '../terminal/table.ts';
import { rounded } from '../terminal/text.ts';

/** A ray by angle in degrees or by number, and a gate by range in metres or by number. */
export interface GateChoice {
  readonly sweep?: number;
  readonly azimuth?: number;
  readonly elevation?: number;
  readonly ray?: number;
  readonly range?: number;
  readonly gate?: number;
}

interface Reading {
  /** A number, a class, `no echo` or `no value`. */
  readonly value: number | string;
  readonly unit: string;
}

export interface GateAccount {
  readonly sweep: number;
  readonly ray: number;
  readonly gate: number;
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly rangeM: number;
  readonly steps: readonly ({ step: string; inputs: Record<string, Reading> } & Partial<Explanation>)[];
  readonly outputs: Readonly<Record<string, Reading>>;
}

const MIN_RAY_REACH_DEG = 1;

export function explainGate(
  pipeline: ResolvedPipeline,
  paths: readonly string[],
  choice: GateChoice,
): Promise<GateAccount> {
  const sweeps = choice.sweep === undefined ? 'lowest' : [choice.sweep];
  return processScan([pipeline], paths, { sweeps, decisions: true }, async ({ results }) => {
    const accounts: GateAccount[] = [];
    for await (const [sweep] of results) accounts.push(accountOf(sweep, choice));
    return accounts[0];
  });
}

function accountOf(
  { index, geometry, fields, outputs, decisions }: ResultSweep,
  choice: GateChoice,
): GateAccount {
  const ray = chosenRay(geometry, choice);
  const gate = chosenGate(geometry, choice);
  const gateIndex = ray * geometry.gateCount + gate;
  const read = (named: Iterable<[string, Field]>): Record<string, Reading> =>
    Object.fromEntries([...named].map(([name, field]) => [name, readingOf(field, gateIndex)]));
  const byStep = new Map(decisions.map((decision) => [decision.step, decision]));
  return {
    sweep: index,
    ray,
    gate,
    azimuthDeg: geometry.azimuthDeg[ray],
    elevationDeg: geometry.elevationDeg[ray],
    rangeM: gateRangeM(geometry, gate),
    steps: [...byStep].map(([step, { inputs, explain }]) => ({
      step,
      inputs: read(inputs),
      ...explain(gateIndex),
    })),
    outputs: read([...fields].filter(([name]) => outputs.includes(name))),
  };
}

function chosenRay(geometry: Geometry, { ray, azimuth, elevation }: GateChoice): number {
  if (ray !== undefined && ray < geometry.rayCount) return ray;
  if (ray !== undefined)
    throw new UsageError(`there is no ray ${ray}: the sweep has ${geometry.rayCount}, from 0`);
  const [name, angleDeg] = geometry.mode === 'rhi' ? ['elevation', elevation] : ['azimuth', azimuth];
  if (angleDeg === undefined)
    throw new UsageError(`the rays of this sweep differ in ${name}: give --${name}`);
  const nearest = nearestRay(geometry, angleDeg);
  const nearestDeg = scanAnglesDeg(geometry)[nearest];
  if (Math.abs(wrapDeg(nearestDeg - angleDeg)) <= Math.max(MIN_RAY_REACH_DEG, rayLayout(geometry).stepDeg))
    return nearest;
  throw new UsageError(
    `the sweep has no ray at ${name} ${angleDeg}°: the nearest is at ${rounded(nearestDeg)}°`,
  );
}

function chosenGate(geometry: Geometry, { gate, range = 0 }: GateChoice): number {
  const { gateCount, firstGateM, gateSpacingM } = geometry;
  const chosen = gate ?? Math.round(Math.max(0, range - firstGateM) / gateSpacingM);
  if (range >= 0 && chosen < gateCount) return chosen;
  const lastKm = rounded(gateRangeM(geometry, gateCount - 1) / 1000);
  throw new UsageError(`there is no such gate: a ray has ${gateCount}, from 0, and ends at ${lastKm} km`);
}

function readingOf({ values, noEcho, classes, unit }: Field, gateIndex: number): Reading {
  const value = values[gateIndex];
  if (Number.isNaN(value)) return { value: noEcho?.[gateIndex] ? 'no echo' : 'no value', unit: '' };
  return {
    value: classes?.find(({ code }) => code === value)?.name ?? value,
    unit: unit === '1' ? '' : unit,
  };
}

export function explanationLines(account: GateAccount): string[] {
  const { sweep, ray, gate, azimuthDeg, elevationDeg, rangeM } = account;
  const readingLines = (readings: Readonly<Record<string, Reading>>): string[] =>
    table(
      undefined,
      Object.entries(readings).map(([name, { value, unit }]) => [
        name,
        `${typeof value === 'number' ? rounded(value) : value} ${unit}`,
      ]),
      '  ',
    );
  return [
    `sweep ${sweep}, ray ${ray}, gate ${gate}: azimuth ${rounded(azimuthDeg)}°, elevation ${rounded(elevationDeg)}°, range ${rounded(rangeM / 1000)} km`,
    ...account.steps.flatMap(({ step, inputs, tables, verdict }) => [
      '',
      `step "${step}"`,
      ...(tables?.flatMap(({ columns, rows }) => [...table(columns, rows, '  '), '']) ??
        readingLines(inputs)),
      ...(verdict === undefined ? [] : [`  verdict: ${verdict}`]),
    ]),
    '',
    'outputs',
    ...readingLines(account.outputs),
  ];
}
