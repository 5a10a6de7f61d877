import { readableName } from '@echosift/bytes';
import { InputError } from '@echosift/model';
import type { ScanWriter } from '../contracts/writer.ts';
import type { ResolvedPipeline } from '../pipeline/plan.ts';
import type { ScanInput } from './open-scan.ts';
import { asOutputError } from './output-error.ts';
import { callPlugin } from './plugin-error.ts';
import { type ProcessOptions, processScan, type ScanRun } from './process-scan.ts';
import { scanIdOf } from './scan-id.ts';
import { StagedFiles, sameFileAs } from './staged-files.ts';

export interface WriteOptions extends ProcessOptions {
  /** The outputs' path without its ending. */
  readonly stem: string;
  /** Other files that must not be overwritten. The scan's own never are. */
  readonly isInput?: (path: string) => boolean;
  /** Told the outputs' paths just before they appear. If it throws, none does. */
  readonly announce?: (paths: readonly string[]) => void;
}

/** Runs a pipeline on a scan and writes each of its formats: all of them whole, or none. Returns the paths. */
export function writeScan(
  pipeline: ResolvedPipeline,
  input: ScanInput,
  options: WriteOptions,
): Promise<string[]> {
  const decisions = [...pipeline.writers.values()].some(({ plugin }) => plugin.needsDecisions);
  const isOwnInput = sameFileAs('info' in input ? [] : input);
  const isInput = (path: string): boolean => isOwnInput(path) || options.isInput?.(path) === true;
  const files = new StagedFiles(options.stem, isInput, pipeline.fingerprint);
  return processScan([pipeline], input, { ...options, decisions }, (run) =>
    writeResults(pipeline, run, files, options),
  );
}

async function writeResults(
  pipeline: ResolvedPipeline,
  run: ScanRun,
  files: StagedFiles,
  { stem, announce }: WriteOptions,
): Promise<string[]> {
  const { handle, info } = run;
  const open = new Map<string, ScanWriter>();
  const call = <Result>(
    plugin: string,
    sweepIndex: number | undefined,
    work: () => Result | Promise<Result>,
  ): Promise<Result> =>
    callPlugin(pipeline.hooks, { scan: handle, step: 'write', plugin, sweepIndex }, async () => {
      try {
        return await work();
      } catch (error) {
        throw asOutputError(error, stem);
      }
    });
  try {
    const createPath = (suffix: string): string => files.createPath(suffix);
    const provenance = run.provenance();
    const context = {
      scan: info,
      provenance: {
        ...provenance,
        inputs: provenance.inputs.map(readableName),
        scanId: scanIdOf(info),
        damage: handle.damageFound,
      },
      createPath,
      warn: handle.warn,
      note: handle.note,
    };
    for (const { plugin, options } of pipeline.writers.values()) {
      open.set(plugin.name, await call(plugin.name, undefined, () => plugin.open(options, context)));
    }
    for await (const [sweep] of run.results) {
      if (sweep.iq && sweep.fields.size === 0) {
        const reason = `holds I/Q, and pipeline "${pipeline.name}" has no moment estimator, such as moments/pulse-pair`;
        throw new InputError(handle.label, reason);
      }
      for (const [plugin, writer] of open) await call(plugin, sweep.index, () => writer.write(sweep));
    }
    for (const [plugin, writer] of open) {
      await call(plugin, undefined, () => writer.finish());
      open.delete(plugin);
    }
    return await call('write', undefined, () => files.publish(announce));
  } catch (error) {
    await Promise.allSettled([...open.values()].map(async (writer) => writer.abort?.()));
    files.discard();
    throw error;
  }
}
