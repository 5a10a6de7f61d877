import type { Band } from '@echosift/core';
import { type SourcedSample, sampleOf } from '@echosift/evaluate/fit';
import type { StopSignal } from '@echosift/runner/pool/task';
import { type LabelledScan, type Studied, studyScan } from '../compare/labelled-sweeps.ts';

export interface ScanSample extends SourcedSample {
  readonly band?: Band;
}

/** Of each class, over all scans. A few scans give every gate that they have. */
const MAX_GATES = 1_000_000;
const FEWEST_GATES_PER_SWEEP = 50;

/** What the first arm's classifier reads at the labelled gates of each sweep. */
export function sampleScan(
  scan: LabelledScan,
  scanCount: number,
  signal: StopSignal,
): Promise<Studied<ScanSample>> {
  const most = Math.max(FEWEST_GATES_PER_SWEEP, Math.floor(MAX_GATES / scanCount));
  return studyScan(scan, signal, ({ run: { info, band }, sweep, truth = new Uint8Array(0), arms }) => {
    const { site, radarName } = info;
    const place = site && `${site.latitudeDeg.toFixed(2)}, ${site.longitudeDeg.toFixed(2)}`;
    const radar = radarName && place ? `${radarName} (${place})` : (radarName ?? place ?? 'radar');
    return {
      radar,
      band,
      file: scan.inputs[0],
      ...sampleOf(truth, arms[0].decision?.inputs ?? new Map(), sweep.geometry, most),
    };
  });
}
