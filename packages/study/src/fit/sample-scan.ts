import { type Field, type FitSample, type Geometry, packingOf, rayLayout, type Site } from '@echosift/core';
import { thinEvenly } from '@echosift/gates';
import { REGION_CLASSES, regionClassCode } from '@echosift/regions';
import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import type { Task } from '@echosift/runner/pool/task';
import { findFittableClassifiers } from '../plan/scored-outputs.ts';
import { type LabelledSweep, visitLabelledSweeps } from '../scans/labelled-sweeps.ts';
import type { ScanJob, ScanReport } from '../scans/scan-report.ts';
import { TRUTH } from '../scoring/truth.ts';

/** A sample with what the study needs to score it and to tell its radar. */
export interface StudySample extends FitSample {
  /** One of `TRUTH` for each gate. */
  readonly truth: Uint8Array;
  readonly site?: Site;
}

export interface SampleJob extends ScanJob {
  /** The most gates of weather that a sample has, and the most of other echo. */
  readonly maxGates: number;
  readonly seed: number;
  readonly fitterOptions: Readonly<Record<string, unknown>>;
}

/** Gives what the first arm's classifier reads at the labelled gates, on the scan and on the fitter's copies of it. */
export const SAMPLE_SCAN: Task<SampleJob, ScanReport<StudySample>> = {
  name: 'sampleScan',
  async run(job, context) {
    const { order, fingerprint } = job.arms[0];
    const pipeline = await pipelineFor(context.host, order, fingerprint);
    const fitter = findFittableClassifiers(pipeline.plan()).at(-1)?.step.fitter;
    const request = { seed: job.seed, options: job.fitterOptions };
    return visitLabelledSweeps(
      job,
      context,
      {
        extent: 'fittable',
        needsDecisions: true,
        makeCopies: fitter?.makeCopies && ((scan) => fitter.makeCopies?.(scan, request) ?? []),
      },
      (sweep) => sampleSweep(sweep, job),
    );
  },
};

function sampleSweep(
  { info, band, sweep, labels, parts, arms, copy }: LabelledSweep,
  job: SampleJob,
): StudySample[] {
  const { decision } = arms[0];
  if (!labels || !decision) return [];
  const commonCodes = mapToCommonCodes(labels);
  const { site, radarName } = info;
  const place = site && `${site.latitudeDeg.toFixed(2)}, ${site.longitudeDeg.toFixed(2)}`;
  return parts.map(({ row, truth }) => {
    const gates = chooseGates(truth, sweep.geometry, job.maxGates);
    const inputs = [...decision.inputs].map(([name, field]) => [name, readGates(field, gates)]);
    return {
      radar: radarName && place ? `${radarName} (${place})` : (radarName ?? place ?? 'radar'),
      site,
      band,
      file: job.inputs[0],
      sweep: sweep.index,
      row: row?.name,
      copy: copy?.name,
      weight: copy?.weight ?? 1,
      truth: Uint8Array.from(gates, (gate) => truth[gate]),
      labels: Uint8Array.from(readGates(labels, gates), (code) => commonCodes[code]),
      inputs: Object.fromEntries(inputs),
    };
  });
}

/** Sources number their classes differently, so each is given the code of the region class of its name. */
function mapToCommonCodes({ classes = [] }: Field): Uint8Array {
  const codes = new Uint8Array(256);
  for (const { code, name, removed } of classes) {
    const kind = REGION_CLASSES.find((each) => each.name === name && each.name !== 'weather');
    codes[code] = regionClassCode(removed ? (kind?.name ?? 'not_weather') : 'weather');
  }
  return codes;
}

/** At most `maxGates` of weather and as many of other echo, each evenly spread, and all in order of angle. */
export function chooseGates(truth: Uint8Array, geometry: Geometry, maxGates: number): Int32Array {
  const { gateCount } = geometry;
  const { order } = rayLayout(geometry);
  const toIndex = (place: number): number =>
    order[Math.floor(place / gateCount)] * gateCount + (place % gateCount);
  const places: [weather: number[], other: number[]] = [[], []];
  for (let place = 0; place < truth.length; place++) {
    const known = truth[toIndex(place)];
    if (known !== TRUTH.unscored) places[Number(known === TRUTH.clutter)].push(place);
  }
  return Int32Array.from(places.flatMap((own) => thinEvenly(own, maxGates)))
    .sort()
    .map(toIndex);
}

/** A packed field is decoded at these gates alone, as a classifier may have dozens of inputs. */
function readGates(field: Field, gates: Int32Array): Float32Array {
  const packing = packingOf(field);
  if (!packing) {
    const { values } = field;
    return Float32Array.from(gates, (gate) => values[gate]);
  }
  const { codes, gain, offset, noEchoCode, notMeasuredCode } = packing;
  return Float32Array.from(gates, (gate) =>
    codes[gate] === noEchoCode || codes[gate] === notMeasuredCode ? Number.NaN : codes[gate] * gain + offset,
  );
}
