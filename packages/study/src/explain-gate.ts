import {
  type Explanation,
  type Field,
  type Geometry,
  gateRangeM,
  MARGIN_OUTPUT,
  nearestRay,
  type ResultSweep,
  rayLayout,
  scanAnglesDeg,
  wrapDeg,
} from '@echosift/core';
import { processScan, type ResolvedPipeline } from '@echosift/core/engine';
import { rounded } from '@echosift/runner/text';
import { UsageError } from '@echosift/runner/usage-error';

/** A ray by angle in degrees or by number, and a gate by range in metres or by number. */
export interface GateChoice {
  readonly sweep?: number;
  readonly azimuth?: number;
  readonly elevation?: number;
  readonly ray?: number;
  readonly range?: number;
  readonly gate?: number;
}

export interface Reading {
  /** A number, a class, `no echo` or `no value`. */
  readonly value: number | string;
  readonly unit: string;
}

export interface GateExplanation {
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

/** Runs the pipeline on one sweep of a scan, and explains one of its gates. */
export function explainGate(
  pipeline: ResolvedPipeline,
  paths: readonly string[],
  choice: GateChoice,
): Promise<GateExplanation> {
  const sweeps = choice.sweep === undefined ? 'lowest' : [choice.sweep];
  return processScan([pipeline], paths, { sweeps, decisions: true }, async ({ results }) => {
    const explanations: GateExplanation[] = [];
    for await (const [sweep] of results) explanations.push(explainSweepGate(sweep, choice));
    return explanations[0];
  });
}

/** What went into and came out of each classifier at one gate of a sweep that was run with `decisions`. */
export function explainSweepGate(
  { index, geometry, fields, outputs, decisions }: ResultSweep,
  choice: GateChoice,
): GateExplanation {
  const ray = chooseRay(geometry, choice);
  const gate = chooseGate(geometry, choice);
  const gateIndex = ray * geometry.gateCount + gate;
  const read = (named: Iterable<[string, Field]>): Record<string, Reading> =>
    Object.fromEntries([...named].map(([name, field]) => [name, readGate(field, gateIndex)]));
  const byStep = new Map(decisions.map((decision) => [decision.step, decision]));
  return {
    sweep: index,
    ray,
    gate,
    azimuthDeg: geometry.azimuthDeg[ray],
    elevationDeg: geometry.elevationDeg[ray],
    rangeM: gateRangeM(geometry, gate),
    steps: [...byStep].map(([step, { inputs, outputs: stepOutputs, explain }]) => ({
      step,
      inputs: read(inputs),
      ...(explain(gateIndex) ?? explainByMargin(stepOutputs, gateIndex)),
    })),
    outputs: read([...fields].filter(([name]) => outputs.includes(name))),
  };
}

/** A classifier that does not explain itself still has a class and a margin to show. */
function explainByMargin(outputs: ReadonlyMap<string, Field>, gateIndex: number): Partial<Explanation> {
  const margin = outputs.get(MARGIN_OUTPUT)?.values[gateIndex];
  const classes = [...outputs.values()].find((field) => field.classes);
  if (margin === undefined || !classes) return {};
  const hasClass = !Number.isNaN(classes.values[gateIndex]);
  return {
    verdict: hasClass
      ? `${readGate(classes, gateIndex).value}: the margin is ${rounded(margin)}`
      : 'not classified',
  };
}

function chooseRay(geometry: Geometry, { ray, azimuth, elevation }: GateChoice): number {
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

function chooseGate(geometry: Geometry, { gate, range = 0 }: GateChoice): number {
  const { gateCount, firstGateM, gateSpacingM } = geometry;
  const chosen = gate ?? Math.round(Math.max(0, range - firstGateM) / gateSpacingM);
  if (range >= 0 && chosen < gateCount) return chosen;
  const lastKm = rounded(gateRangeM(geometry, gateCount - 1) / 1000);
  throw new UsageError(`there is no such gate: a ray has ${gateCount}, from 0, and ends at ${lastKm} km`);
}

function readGate({ values, noEcho, classes, unit }: Field, gateIndex: number): Reading {
  const value = values[gateIndex];
  if (Number.isNaN(value)) return { value: noEcho?.[gateIndex] ? 'no echo' : 'no value', unit: '' };
  return {
    value: classes?.find(({ code }) => code === value)?.name ?? value,
    unit: unit === '1' ? '' : unit,
  };
}
