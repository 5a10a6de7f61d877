import { withMemoryFiles } from '@echosift/bytes';
import { InputError } from '@echosift/core';
import { groupFiles, type ResolvedPipeline } from '@echosift/core/engine';
import { identifyFiles } from './find-scans.ts';

/** Lends paths for the files of one scan that a program holds as bytes, in the order in which they are read. */
export function withScanBytes<Result>(
  files: readonly Uint8Array[],
  pipeline: ResolvedPipeline,
  use: (paths: string[]) => Promise<Result>,
): Promise<Result> {
  return withMemoryFiles(files, async (paths) => {
    const scans =
      paths.length === 1 ? [paths] : groupFiles(await identifyFiles(paths, pipeline), pipeline.reading);
    if (scans.length === 1) return use(scans[0]);
    throw new InputError('bytes in memory', `wanted the files of one scan, found ${scans.length} scans`);
  });
}
