import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SILENT_LOG } from '@echosift/runner/log';
import type { Progress } from '@echosift/runner/progress';
import { fitClassifier } from '@echosift/study/fit/fit';
import { tabulateFitScores } from '@echosift/study/fit/fit-tables';
import type { FitEvent } from '../protocol/answers.ts';
import type { FitRequest } from '../protocol/requests.ts';
import { resolveDraft, TREES } from './arms.ts';
import type { Bench } from './bench.ts';

/** Fewer than `fit` takes by default, since each costs a whole fit while the user waits. */
const FOLDS = 3;
const STAGES: Record<Progress['unit'], string> = {
  files: 'Finding the scans',
  scans: 'Running the pipeline',
  sweeps: 'Running the pipeline',
  fits: 'Fitting',
};

/** Learns the draft's classifier from the regions. Nothing is saved. */
export async function fitDraft(
  { pipelines, scans }: Bench,
  { draft, labels, asTrees, maxWeatherLost }: FitRequest,
  signal: AbortSignal,
  report: (event: FitEvent) => void,
): Promise<FitEvent> {
  const { loaded, view } = await resolveDraft(pipelines, draft);
  if (!loaded) throw new Error(`Mend this fault first: ${view.faults[0].message}`);
  if (!view.classifier) throw new Error('This pipeline has no classifier that can be fitted.');
  if (labels.length === 0) throw new Error('Label some weather and some other echo first.');
  const { source, drafts = {}, settings = [] } = loaded.order;
  const confined = pipelines.createHost(drafts);
  // The pipeline has passed the usual check. To score its models, a fit passes them through files of its own.
  const checkReadable = (path: string): void =>
    path.startsWith(join(tmpdir(), 'echosift-fit-')) ? undefined : confined.checkReadable?.(path);
  const set = [
    ...loaded.commandSettings,
    ...settings,
    ...(asTrees ? [`${view.classifier.step}.use=${TREES}`] : []),
  ];
  const warnings = new Set<string>();
  const warn = (first: string | object, text?: string): void => void warnings.add(text ?? String(first));
  const result = await fitClassifier(
    { ...confined, checkReadable },
    { name: 'yours', pipeline: source, set },
    {
      inputs: labels.flatMap(({ scan }) => scans.find(scan).map(({ path }) => path)),
      labels: labels.map(({ scan, regions }) => ({ scan: scans.find(scan)[0].path, regions })),
      radar: pipelines.command.radar,
      plugins: pipelines.command.plugins,
      folds: FOLDS,
      maxWeatherLost,
      signal,
      log: { ...SILENT_LOG, error: warn },
      onProgress: ({ unit, done, total }) =>
        total && report({ stage: STAGES[unit], shareDone: done / total }),
    },
  );
  return { text: result.text, tables: tabulateFitScores(result), warnings: [...warnings] };
}
