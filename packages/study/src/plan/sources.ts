import { nearMiss } from '@echosift/core';
import { optionSchemas, type SweepSelection } from '@echosift/core/engine';
import { toWrittenRegion } from '@echosift/regions';
import { type PinnedOrder, pinOrder, pipelineFor, READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import type { StudyHost } from '../host.ts';
import { getSettingStep, type LabelOptions, listSettings, type StudyOptions } from '../options.ts';
import { LABELS_OUTPUT, LABELS_STEP } from '../scans/scan-report.ts';
import { getSceneName, isRegionsPath, readScenes, type Scene, toScene } from './regions-files.ts';

/** One way to label a scan. */
export interface Labelling {
  /** The pipeline that gives the scan's moments, and its labels if it has any. */
  readonly pipeline: PinnedOrder;
  readonly sweeps: SweepSelection;
  readonly scene?: Scene;
  /** How much each sample counts in a fit. With 0 it is scored, and never learnt from. */
  readonly weight: number;
}

/** Scans that are labelled in one way. */
export interface Source {
  /** The labels in words. It is absent when there are none. */
  readonly name?: string;
  /** Empty when the regions files name the scans. */
  readonly inputs: readonly string[];
  /** One for each regions file, or one for all the inputs. */
  readonly labellings: readonly Labelling[];
}

/** What a recipe may say of one source, beside its labels. */
export interface SourceOptions extends LabelOptions {
  readonly weight?: number;
  /** Regions files, by their names without the ending, that are scored and never learnt from. */
  readonly unfitted?: readonly string[];
  /** Where to look for a scan that is not where its regions file says. */
  readonly dataFolder?: string;
  /** Options of the labels plugin. */
  readonly with?: Readonly<Record<string, unknown>>;
  /** What to call the labels, when that is not their path. */
  readonly name?: string;
}

interface LabelsStep {
  readonly use: string;
  readonly with?: object;
}

/** One source for each of `inputs`, `clearAir` and `rain` that is given. */
export async function resolveSources(
  host: StudyHost,
  given: SourceOptions,
  options: StudyOptions,
): Promise<Source[]> {
  const { inputs = [], clearAir = [], rain = [], labels, weight = 1, unfitted = [] } = given;
  const chosen =
    labels === undefined ? undefined : await chooseLabels(host, labels, options, given.dataFolder);
  const scenes = Array.isArray(chosen) ? chosen : undefined;
  const hasWholeScans = clearAir.length + rain.length > 0;
  if (inputs.length === 0 && !hasWholeScans && !scenes)
    throw new UsageError(
      'give the scans with --input, with --clear-air and --rain, or by regions files in --labels',
    );
  if (inputs.length > 0 && hasWholeScans && labels === undefined)
    throw new UsageError('beside --clear-air or --rain, the scans of --input need --labels');
  const unplaced = inputs.length === 0 && scenes?.find(({ scanPath }) => scanPath === undefined);
  if (unplaced)
    throw new UsageError(`${unplaced.origin} has no "scan": add it, or give the scans with --input`);
  const unknown = unfitted.find((name) => !scenes?.some((scene) => getSceneName(scene) === name));
  if (unknown !== undefined)
    throw new UsageError(`"unfitted" names ${unknown}, and ${labels} has no such regions file`);

  const label = async (step: LabelsStep | undefined, scene?: Scene): Promise<Labelling> => ({
    pipeline: await buildLabellingPipeline(host, step, given, options),
    sweeps: scene ? selectSceneSweeps(scene, given.sweeps) : (given.sweeps ?? 'lowest'),
    scene,
    weight: scene && unfitted.includes(getSceneName(scene)) ? 0 : weight,
  });
  const labelScene = (scene: Scene): Promise<Labelling> =>
    label(
      { use: host.pluginNames.regionLabels, with: { regions: scene.regions.map(toWrittenRegion) } },
      scene,
    );
  const sources: Source[] = [];
  if (inputs.length > 0 || scenes) {
    const labellings = await Promise.all(Array.isArray(chosen) ? chosen.map(labelScene) : [label(chosen)]);
    sources.push({
      name: given.name ?? (typeof labels === 'object' ? 'regions' : labels),
      inputs,
      labellings,
    });
  }
  for (const [holds, scans] of Object.entries({ 'clear-air': clearAir, rain })) {
    if (scans.length === 0) continue;
    const labelling = await label({ use: host.pluginNames.wholeScanLabels, with: { holds } });
    sources.push({ name: `${holds} scans`, inputs: scans, labellings: [labelling] });
  }
  return sources;
}

async function chooseLabels(
  host: StudyHost,
  labels: NonNullable<LabelOptions['labels']>,
  { plugins, log }: StudyOptions,
  dataFolder: string | undefined,
): Promise<LabelsStep | Scene[]> {
  if (typeof labels === 'object') return [labels].flat().map((each) => toScene(each, 'the regions'));
  const { registry } = await pipelineFor(host, { pipeline: READ_ONLY, plugins });
  const names = registry.all('labels').map(({ name }) => name);
  const use = names.find((name) => name === labels || name === `labels/${labels}`);
  // A folder called "regions" is meant as that, and not as the plugin behind it.
  if (use && use !== host.pluginNames.regionLabels) return { use };
  if (use || isRegionsPath(labels)) return readScenes(labels, log, dataFolder);
  const shortNames = names.map((name) => name.replace('labels/', ''));
  const close = labels.includes('-') ? nearMiss(labels, shortNames) : undefined;
  if (close) throw new UsageError(`--labels ${labels}: there are no such labels. Did you mean "${close}"?`);
  return { use: host.pluginNames.fieldLabels, with: { field: labels } };
}

/** Only labelled sweeps are computed. The pipeline can still look at the others. */
function selectSceneSweeps({ regions }: Scene, wanted: SweepSelection = 'all'): SweepSelection {
  if (wanted === 'lowest' || regions.some(({ sweeps }) => !sweeps)) return wanted;
  const labelled = [...new Set(regions.flatMap(({ sweeps = [] }) => sweeps))].sort((a, b) => a - b);
  return wanted === 'all' ? labelled : labelled.filter((index) => wanted.includes(index));
}

async function buildLabellingPipeline(
  host: StudyHost,
  step: LabelsStep | undefined,
  given: SourceOptions,
  { radar, plugins, set }: StudyOptions,
): Promise<PinnedOrder> {
  if (given.blind) await checkCanBeBlind(host, step, plugins);
  const momentSteps = {
    ...READ_ONLY.steps,
    moments: { use: host.pluginNames.moments, in: { scan: 'read' } },
  };
  const labelOptions = { ...step?.with, ...given.with, ...(given.blind && { blind: true }) };
  const pipeline = step
    ? {
        ...READ_ONLY,
        steps: {
          ...momentSteps,
          [LABELS_STEP]: { use: step.use, in: { scan: 'moments' }, with: labelOptions },
        },
        outputs: { [LABELS_OUTPUT]: LABELS_STEP },
      }
    : { ...READ_ONLY, steps: momentSteps };
  const ownSettings = listSettings(set).filter((setting) => getSettingStep(setting) in pipeline.steps);
  return pinOrder(host, { pipeline, radar, plugins, set: ownSettings, formats: [] });
}

async function checkCanBeBlind(
  host: StudyHost,
  step: LabelsStep | undefined,
  plugins: StudyOptions['plugins'],
): Promise<void> {
  const { registry } = await pipelineFor(host, { pipeline: READ_ONLY, plugins });
  const plugin = step && registry.find(step.use, 'labels');
  if (!plugin || !('blind' in optionSchemas(plugin)))
    throw new UsageError('--blind is for labels that are made from other fields, such as doppler-filter');
}
