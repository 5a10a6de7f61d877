import { basename, dirname } from 'node:path';
import { InputError } from '@echosift/core';
import type { FoundFile } from '@echosift/runner/inputs/find-files';
import { type FindOptions, findInputs } from '@echosift/runner/inputs/find-inputs';
import type { FoundScan, FoundScans } from '@echosift/runner/inputs/find-scans';
import type { Log } from '@echosift/runner/log';
import { counted } from '@echosift/runner/text';
import { UsageError } from '@echosift/runner/usage-error';
import type { Study } from '../plan/plan-study.ts';
import { getSceneName } from '../plan/regions-files.ts';
import type { Labelling, Source } from '../plan/sources.ts';
import type { ScanJob } from './scan-report.ts';

/** The files of one source, or of one regions file that names its own scan. */
export interface FileSet {
  readonly source: Source;
  readonly labellings: readonly Labelling[];
  readonly files: readonly FoundFile[];
  readonly errors: readonly InputError[];
}

export interface StudyScan {
  readonly job: ScanJob;
  readonly source: Source;
  /** How much each of its samples counts in a fit. */
  readonly weight: number;
  /** The name of its regions file, when that is for this scan alone. */
  readonly scene?: string;
}

export async function findStudyFiles(study: Study, options: FindOptions): Promise<FileSet[]> {
  const sets: FileSet[] = [];
  for (const source of study.sources) {
    const { inputs, labellings } = source;
    if (inputs.length > 0) sets.push({ source, labellings, ...(await findInputs(inputs, options)) });
    else for (const labelling of labellings) sets.push(await findSceneFiles(source, labelling));
  }
  const sourceByPath = new Map<string, Source>();
  for (const { source, files } of study.allowsRepeats ? [] : sets) {
    for (const { path, realPath } of files) {
      if ((sourceByPath.get(realPath) ?? source) !== source)
        throw new UsageError(`${path} is given under two kinds of label`);
      sourceByPath.set(realPath, source);
    }
  }
  return sets;
}

async function findSceneFiles(source: Source, labelling: Labelling): Promise<FileSet> {
  const { scanPath = '', origin = '' } = labelling.scene ?? {};
  const { files, errors } = await findInputs([scanPath]);
  const explained = errors.map(({ file, reason }) => new InputError(origin, `its scan ${file}: ${reason}`));
  return { source, labellings: [labelling], files, errors: explained };
}

/** Gives each scan its labels. A scan that was named, and that no regions file is for, is an error. */
export async function labelScans(
  { arms }: Study,
  { source, labellings }: FileSet,
  { scans, documents }: FoundScans,
  log: Log,
): Promise<{ scans: StudyScan[]; errors: InputError[] }> {
  for (const { path } of documents) log.debug({ file: path }, 'passed over: it is not radar data');
  const { scene } = labellings[0];
  if (scene && source.inputs.length === 0 && scans.length > 1)
    return {
      scans: [],
      errors: [new InputError(scene.origin, `its "scan" holds ${scans.length} scans: name one`)],
    };

  const labelled = new Set<FoundScan>();
  const found: StudyScan[] = [];
  for (const { pipeline, sweeps, weight, scene: own } of labellings) {
    const matching =
      own?.scanPath === undefined || source.inputs.length === 0
        ? scans
        : await selectNamedScans(own.scanPath, scans);
    for (const scan of matching) {
      labelled.add(scan);
      const job = { inputs: scan.map(({ path }) => path), arms, labelling: pipeline, sweeps };
      if (sweeps.length > 0)
        found.push({
          job,
          source,
          weight,
          scene: own?.scanPath === undefined ? undefined : getSceneName(own),
        });
    }
  }
  const unlabelled = scans.filter((scan) => !labelled.has(scan));
  const named = unlabelled.filter(([{ wasNamed }]) => wasNamed || labelled.size === 0);
  if (unlabelled.length > named.length)
    log.info(`passed over ${counted(unlabelled.length - named.length, 'scan')} that no regions file names`);
  const reason = `no regions file in ${source.name} names it under "scan"`;
  return { scans: found, errors: named.map(([{ path }]) => new InputError(path, reason)) };
}

/**
 * The scans that are the one at `scanPath`, or else copies of it, which have its name and size. When the
 * scan has been moved away, its name alone decides.
 */
async function selectNamedScans(scanPath: string, scans: readonly FoundScan[]): Promise<FoundScan[]> {
  const { files: stated } = await findInputs([scanPath]);
  const select = (matches: (file: FoundFile) => boolean): FoundScan[] =>
    scans.filter((scan) => scan.some(matches));
  if (stated.length === 0)
    return select(({ realPath }) =>
      [realPath, dirname(realPath)].some((path) => basename(path) === basename(scanPath)),
    );
  const same = select((file) => stated.some(({ realPath }) => realPath === file.realPath));
  if (same.length > 0) return same;
  return select((file) =>
    stated.some(
      ({ path, sizeBytes }) => basename(path) === basename(file.path) && sizeBytes === file.sizeBytes,
    ),
  );
}
