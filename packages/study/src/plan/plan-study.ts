import { pipelineFor } from '@echosift/runner/pool/pipeline-order';
import { UsageError } from '@echosift/runner/usage-error';
import type { StudyHost } from '../host.ts';
import type { StudyOptions } from '../options.ts';
import { LABELS_STEP } from '../scans/scan-report.ts';
import { type Arm, type ArmSource, resolveArms } from './arms.ts';
import { findClassOutput, hasCleanedReflectivity } from './scored-outputs.ts';
import { resolveSources, type Source, type SourceOptions } from './sources.ts';

/** The arms and the scans to try them on, checked before any data is read. */
export interface Study {
  readonly arms: readonly Arm[];
  readonly sources: readonly Source[];
  /** The labels in words. It is absent when there are none. */
  readonly labels?: string;
  /** Whether any of the labels are regions, which are scored by row. */
  readonly hasRegions: boolean;
  /** Whether a scan may be in several sources. A recipe allows it, but on a command line it is a mistake. */
  readonly allowsRepeats: boolean;
}

/** `recipeSources` take the place of the scans and labels of `options`. */
export async function planStudy(
  host: StudyHost,
  armSources: readonly ArmSource[],
  options: StudyOptions & { readonly vary?: string },
  recipeSources?: readonly SourceOptions[],
): Promise<Study> {
  const sources: Source[] = [];
  for (const given of recipeSources ?? [options])
    sources.push(...(await resolveSources(host, given, options)));
  const isLabelled = sources[0].name !== undefined;
  const study = {
    arms: await resolveArms(host, armSources, options, isLabelled ? [LABELS_STEP] : []),
    sources,
    labels: isLabelled ? [...new Set(sources.map(({ name }) => name))].join(', ') : undefined,
    hasRegions: sources.some(({ labellings }) => labellings[0].scene),
    allowsRepeats: recipeSources !== undefined,
  };
  await checkArms(host, study, options);
  return study;
}

async function checkArms(host: StudyHost, { arms, sources }: Study, { log }: StudyOptions): Promise<void> {
  const pipelines = await Promise.all(arms.map(({ order }) => pipelineFor(host, order)));
  const hasOnlyRegions = sources.every(({ labellings }) => labellings[0].scene);
  for (const { name, plan } of pipelines)
    if (!findClassOutput(plan()) && !(hasOnlyRegions && hasCleanedReflectivity(plan())))
      throw new UsageError(`pipeline "${name}" has no output of classes, such as ECHO_CLASS, to score`);
  for (const warning of new Set(pipelines.flatMap(({ warnings }) => warnings))) log?.warn(warning);
  const readers = pipelines.map((pipeline) => pipeline.plan().reader);
  if (new Set(readers.map(({ use, options }) => JSON.stringify([use, options]))).size > 1)
    log?.warn(`the arms differ in their reader; that of ${arms[0].name} reads the files for all`);
}
