import { readableName } from '@echosift/bytes';
import { InputError } from '@echosift/model';
import type { ScanWriter, WriterContext } from '../contracts/writer.ts';
import type { ResolvedPipeline } from '../pipeline/plan.ts';
import type { ScanInput } from './open-scan.ts';
import { asOutputError } from './output-error.ts';
import { callPlugin } from './plugin-error.ts';
import { type ProcessOptions, processScan, type ScanRun } from './process-scan.ts';
import { computeScanId } from './scan-id.ts';
import { StagedFiles } from './staged-files.ts';

export interface WriteOptions extends ProcessOptions {
  /** The outputs' path without its ending. */
  readonly stem: string;
  /** Names the finished files and returns their paths. Without it they are named by `stem`, and replace nothing. */
  readonly publish?: (files: StagedFiles, run: ScanRun) => Promise<string[]>;
}

/** Runs a pipeline on a scan and writes each of its formats: all of them whole, or none. Returns the paths. */
export function writeScan(
  pipeline: ResolvedPipeline,
  input: ScanInput,
  options: WriteOptions,
): Promise<string[]> {
  const { stem, publish = async (files): Promise<string[]> => files.publish(stem, []) } = options;
  const decisions = [...pipeline.writers.values()].some(({ plugin }) => plugin.needsDecisions);
  return processScan([pipeline], input, { ...options, decisions }, async (run) => {
    const files = new StagedFiles(stem, pipeline.fingerprint);
    const openWriters = new Map<string, ScanWriter>();
    const call = <Result>(
      plugin: string,
      work: () => Result | Promise<Result>,
      sweepIndex?: number,
    ): Promise<Result> =>
      callPlugin(pipeline.hooks, { scan: run.handle, step: 'write', plugin, sweepIndex }, async () => {
        try {
          return await work();
        } catch (error) {
          throw asOutputError(error, stem);
        }
      });
    try {
      const context = createWriterContext(run, files);
      for (const { plugin, options: settings } of pipeline.writers.values())
        openWriters.set(plugin.name, await call(plugin.name, () => plugin.open(settings, context)));
      for await (const [sweep] of run.results) {
        if (sweep.iq && sweep.fields.size === 0) {
          const reason = `holds I/Q, and pipeline "${pipeline.name}" has no moment estimator, such as moments/pulse-pair`;
          throw new InputError(run.handle.label, reason);
        }
        // With `carry: none`, a sweep that the pipeline passed over has nothing to write.
        if (sweep.fields.size === 0 && sweep.unmasked) continue;
        for (const [plugin, writer] of openWriters)
          await call(plugin, () => writer.write(sweep), sweep.index);
      }
      for (const [plugin, writer] of openWriters) {
        await call(plugin, () => writer.finish());
        openWriters.delete(plugin);
      }
      return await call('write', () => {
        files.flush();
        return publish(files, run);
      });
    } finally {
      await Promise.allSettled([...openWriters.values()].map(async (writer) => writer.abort?.()));
      files.discard();
    }
  });
}

function createWriterContext(run: ScanRun, files: StagedFiles): WriterContext {
  const { info, handle } = run;
  const provenance = run.provenance();
  return {
    scan: info,
    provenance: {
      ...provenance,
      inputs: provenance.inputs.map(readableName),
      scanId: computeScanId(info),
      damage: handle.damageFound,
    },
    createPath: (suffix) => files.createPath(suffix),
    warn: handle.warn,
    note: handle.note,
  };
}
