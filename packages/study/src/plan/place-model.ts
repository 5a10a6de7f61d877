import { extname } from 'node:path';
import { isMapping, type Setting, SettingsError, settingAt } from '@echosift/core';
import { type Host, listSettingsNames } from '@echosift/core/engine';
import { type PipelineOrder, pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import { type Classifier, findFittableClassifiers } from './scored-outputs.ts';

/** A rule set or another file that a classifier reads, such as one that `fit` wrote. */
export interface ModelFile {
  /** A shipped name or a path. */
  readonly source: string;
  readonly document: Setting;
  /** The arm's other settings, which may wire inputs that a pipeline lacks. */
  readonly extraSettings: readonly string[];
}

/** A pipeline, and the setting that puts a model into it. */
export interface Placement {
  readonly order: PipelineOrder;
  readonly setting: string;
}

/** The model goes into the pipeline that the user named, whether or not that has all its inputs. */
export async function placeModel(host: Host, model: ModelFile, order: PipelineOrder): Promise<Placement> {
  const { source } = model;
  const pipeline = await pipelineFor(host, order);
  const compatible = findCompatibleClassifiers(findFittableClassifiers(pipeline.plan()), model);
  if (compatible.length === 1) return { order, setting: formatSetting(compatible[0], source) };
  throw new UsageError(
    `pipeline "${pipeline.name}" has ${compatible.length} classifiers that take ${source}. Name the step, as in ${order.pipeline}+STEP.rules=${source}`,
  );
}

/**
 * The model goes into the first pipeline that wires all its inputs: of `preferred`, or else of the shipped
 * ones, from the shortest. In any other it would run without some inputs, and get a score that it does not deserve.
 */
export async function findPlacement(
  host: Host,
  model: ModelFile,
  preferred: readonly PipelineOrder[],
): Promise<Placement> {
  for (const order of preferred) {
    const placement = await tryPlacement(host, model, order);
    if (placement) return placement;
  }
  const fitting: { placement: Placement; stepCount: number }[] = [];
  for (const pipeline of listSettingsNames(host.libraryFolder)) {
    const placement = await tryPlacement(host, model, { ...preferred[0], pipeline });
    if (placement)
      fitting.push({ placement, stepCount: (await pipelineFor(host, placement.order)).plan().nodes.length });
  }
  if (fitting.length > 0) return fitting.sort((a, b) => a.stepCount - b.stepCount)[0].placement;
  throw new UsageError(
    `no shipped pipeline has all the inputs of ${model.source}. Name the pipeline that it is for with -p.`,
  );
}

async function tryPlacement(
  host: Host,
  model: ModelFile,
  order: PipelineOrder,
): Promise<Placement | undefined> {
  const pipeline = await pipelineFor(host, order).catch((error: unknown) => {
    // A shipped pipeline may not take the user's radar profile.
    if (!(error instanceof SettingsError)) throw error;
  });
  const compatible = pipeline
    ? findCompatibleClassifiers(findFittableClassifiers(pipeline.plan()), model)
    : [];
  if (compatible.length !== 1) return undefined;
  const wiredBySettings = model.extraSettings.flatMap(
    (setting) => /^[^.]+\.in\.([^.=]+)/.exec(setting)?.[1] ?? [],
  );
  const wired = [...compatible[0].node.inputs.keys(), ...wiredBySettings].map((name) => name.toLowerCase());
  const fits = listNeededInputs(model).every((name) => wired.includes(name.toLowerCase()));
  return fits ? { order, setting: formatSetting(compatible[0], model.source) } : undefined;
}

/** A rule set lists its inputs by name. Other models are checked when their step loads them. */
function listNeededInputs({ document }: ModelFile): string[] {
  const inputs = settingAt(document, 'inputs');
  if (Array.isArray(inputs.value)) return [];
  return [...inputs.parts]
    .filter(([, input]) => !/^(true|yes|on)$/i.test(String(settingAt(input, 'optional').value)))
    .map(([name]) => name);
}

/** A classifier takes the files that have the ending of those it writes. A rule set counts as YAML under any name. */
function findCompatibleClassifiers(
  classifiers: readonly Classifier[],
  { source, document }: ModelFile,
): Classifier[] {
  const isRuleSet = document.parts.has('classes') && isMapping(settingAt(document, 'inputs').value);
  const ending = isRuleSet ? '.yaml' : extname(source).toLowerCase().replace('.yml', '.yaml');
  return classifiers.filter(({ step }) => step.fitter?.fileEnding === (ending || '.yaml'));
}

export function formatSetting({ node, step }: Classifier, source: string): string {
  return `${node.name}.${step.fitter?.option}=${JSON.stringify(source)}`;
}
