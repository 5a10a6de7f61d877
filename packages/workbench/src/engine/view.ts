import { basename, sep } from 'node:path';
import type { Field, ResultSweep } from '@echosift/core';
import { type Choice, computeDigest, type ResolvedPipeline } from '@echosift/core/engine';
import { createGateFinder, describeSweepAngle, findEchoExtent } from '@echosift/drawing';
import { explainSweepGate, type GateExplanation } from '@echosift/study/explain-gate';
import { type ArmResult, readArmResult, trimPipeline } from '@echosift/study/scans/arm-results';
import type { Layer, View } from '../protocol/answers.ts';
import { createKeep, type Keep } from '../protocol/frame.ts';
import type { ViewRequest } from '../protocol/requests.ts';
import { resolveDraft, resolveOther } from './arms.ts';
import type { Bench } from './bench.ts';
import { identify } from './identity.ts';
import type { OpenScan } from './open-scans.ts';
import { FUZZY } from './originals.ts';
import { findEcho, listPictures } from './pictures.ts';
import { describeError, RunLog } from './run-log.ts';
import { type LabelledSweep, MOMENTS_ONLY, runLabelledSweeps, scoreArms } from './scores.ts';
import { describeSpreads } from './spreads.ts';

const COMPUTED = 'the field';

/** All that the page shows. Whatever fails becomes a notice, and the rest is still shown. */
export async function buildView(bench: Bench, request: ViewRequest): Promise<View> {
  const [log, keep] = [new RunLog(() => bench.scans.limitCache()), createKeep(request.kept)];
  const { view, loaded } = await resolveDraft(bench.pipelines, request.draft);
  for (const warning of loaded?.pipeline.warnings ?? []) log.add('warning', warning);
  // Only a rule set has curves to draw over its inputs.
  const wantsSpreads = request.wantsSpreads && view.classifier?.use === FUZZY;
  const shown = await showScan(bench, { ...request, wantsSpreads }, loaded?.pipeline, log, keep).catch(
    (error: unknown) => log.add('error', describeError(error)),
  );
  bench.scans.shrinkCache();
  const folder = bench.folders.output + sep;
  return {
    ...shown,
    arm: keep(computeDigest(JSON.stringify(view)), () => view),
    notices: log.notices.map(({ level, text }) => ({ level, text: text.replaceAll(folder, '') })),
    stepsRun: [...log.stepsRun],
  };
}

function withOutputs(pipeline: ResolvedPipeline, outputs: ReadonlyMap<string, Choice>): ResolvedPipeline {
  return {
    ...pipeline,
    plan: (band) => ({ ...pipeline.plan(band), outputs, mask: undefined, outputsOnly: false }),
  };
}

async function showScan(
  { pipelines, scans }: Bench,
  request: ViewRequest,
  own: ResolvedPipeline | undefined,
  log: RunLog,
  keep: Keep,
): Promise<Partial<View>> {
  const noteFailure = (error: unknown): undefined => log.add('error', describeError(error));
  const plain = own ?? (await pipelines.resolve({ source: MOMENTS_ONLY })).pipeline;
  const loadOther = (): Promise<ResolvedPipeline | undefined> =>
    resolveOther(pipelines, request.other ?? request.draft.source, request.draft).then(
      ({ pipeline }) => pipeline,
      noteFailure,
    );

  const scan = await scans.open(request.scan, plain);
  for (const { level, text } of scan.notices) log.add(level, text);
  const wanted = request.sweep === undefined ? undefined : Math.min(request.sweep, scan.headers.length - 1);
  const result =
    own && (await log.run(trimPipeline(own, 'cleaned'), scan, wanted, { isQuiet: false, decisions: true }));
  const index = result?.index ?? wanted ?? 0;
  const sweep = await log.run(withOutputs(plain, new Map()), scan, index);
  if (!sweep) return { scan: describeScan(scan) };

  const labelled: LabelledSweep[] = [];
  for (const { scan: id, regions } of request.labels) {
    const arms = [own, await loadOther()];
    const label = async (): Promise<LabelledSweep[]> =>
      runLabelledSweeps(pipelines, await scans.open(id, plain), regions, arms, log, !!request.wantsSpreads);
    labelled.push(...((await label().catch(noteFailure)) ?? []));
  }

  const arm = result && readArmResult(result);
  const runOther = async (): Promise<ArmResult | undefined> => {
    const other = await loadOther();
    const otherResult = other && (await log.run(trimPipeline(other, 'cleaned'), scan, index));
    return otherResult && readArmResult(otherResult);
  };
  const compute = async (choice: Choice): Promise<Field | undefined> =>
    (await log.run(withOutputs(plain, new Map([[COMPUTED, choice]])), scan, index))?.fields.get(COMPUTED);
  const labels = labelled.find((each) => each.scan === scan.id && each.index === index)?.labels;
  const pictures = listPictures(
    {
      sweep,
      plan: own?.plan(scan.scan.band),
      arm,
      labels,
      otherName: basename(request.other ?? request.draft.source),
      runOther,
      compute,
    },
    keep,
  );
  const layers: Record<string, Layer | undefined> = {};
  for (const { id, draw } of pictures) if (request.pictures.includes(id)) layers[id] = await draw();
  const choices = pictures.map(({ id, title, group }) => ({ id, title, group }));
  const { geometry } = sweep;
  return {
    scan: describeScan(scan),
    sweep: keep(`${identify('sweep', scan)} ${index}`, () => ({
      scan: scan.id,
      index,
      geometry,
      extent: findEchoExtent(geometry, findEcho(sweep)?.values),
    })),
    choices: keep(computeDigest(JSON.stringify(choices)), () => choices),
    layers,
    explanation: request.point && explainPoint(sweep, result, labels, request.point),
    spreads: request.wantsSpreads ? describeSpreads(labelled, arm?.decision, keep) : undefined,
    scores: scoreArms(labelled),
  };
}

function describeScan({ scan: { info, band }, headers }: OpenScan): View['scan'] {
  const time = new Date(info.startTimeMs).toJSON()?.replace(/T(.{8}).*/, ' $1 UTC');
  return {
    subtitle: [info.radarName, time, info.format, band && `${band} band`].filter(Boolean).join(' · '),
    band,
    sweeps: headers.map(({ index, geometry }) => `${index} · ${describeSweepAngle(geometry)}`),
  };
}

function explainPoint(
  sweep: ResultSweep,
  result: ResultSweep | undefined,
  labels: Field | undefined,
  [x, y]: readonly [number, number],
): GateExplanation | undefined {
  const { gateCount } = sweep.geometry;
  const gateIndex = createGateFinder(sweep.geometry)(x, y);
  if (gateIndex < 0) return undefined;
  const verdicts = Object.entries({ class: result && readArmResult(result).classes, label: labels });
  const fields = new Map([
    ...verdicts.flatMap(([name, field]) => (field ? [[name, field] as const] : [])),
    ...sweep.fields,
  ]);
  return explainSweepGate(
    { ...sweep, fields, outputs: [...fields.keys()], decisions: result?.decisions ?? [] },
    { ray: Math.floor(gateIndex / gateCount), gate: gateIndex % gateCount },
  );
}
