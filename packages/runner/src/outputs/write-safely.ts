import type { ScanHandle } from '@echosift/core';
import {
  createSameFileTest,
  NAME_TAKEN,
  OutputError,
  type ProcessOptions,
  type ResolvedPipeline,
  type ScanInput,
  withListener,
  writeScan,
} from '@echosift/core/engine';
import { DamagedScanError } from '../batch/outcome.ts';
import { sharedInputs, stampInput, type Work } from '../batch/receipts.ts';
import type { RunnerHost } from '../host.ts';
import { type Publication, type Published, publishScan } from './publish-scan.ts';
import { recordScan, recordSweep, type ScanRecord, type SweepRecord } from './scan-record.ts';

export interface SafeWrite extends ProcessOptions, Pick<Publication, 'announce' | 'earlierStems'> {
  /** The outputs' path without its ending. */
  readonly stem: string;
  /** Gives another stem, once the scan has been read. */
  readonly rename?: (scan: ScanRecord) => string;
  /** A batch's work, which gets a receipt. A single write has none, and always writes. */
  readonly work?: Work;
  readonly force?: boolean;
  /** Fail a damaged scan, and write nothing. */
  readonly strict?: boolean;
  /** Inputs of other scans that an output's name could fall on. */
  readonly spared?: readonly string[];
}

const MAX_TRIES = 3;

/** Runs a pipeline on a scan and writes its outputs, under another name if their own is not ours to take. */
export async function writeSafely(
  host: RunnerHost,
  pipeline: ResolvedPipeline,
  input: ScanInput,
  options: SafeWrite,
): Promise<Published> {
  const paths = 'info' in input ? [] : input;
  const work = options.work ?? {
    fingerprint: '',
    product: '',
    fitsOldReceipts: false,
    inputs: paths.map(stampInput),
  };
  for (let tries = 1; ; tries++) {
    // A scan may be read twice, when a step needs its other sweeps.
    const sweeps = new Map<string, SweepRecord>();
    const writtenFields = new Set<string>();
    const observed = withListener(pipeline, (hooks) => {
      hooks.sweepRead.tap('record', ({ sweep }) => {
        const record = recordSweep(sweep);
        sweeps.set(JSON.stringify(record), record);
      });
      hooks.sweepDone.tap('record', ({ sweep }) => {
        for (const name of sweep.fields.keys()) writtenFields.add(name);
      });
    });
    let published: Published | undefined;
    try {
      await writeScan(observed, input, {
        ...options,
        async publish(files, { info, handle }): Promise<string[]> {
          const damage = handle.damageFound;
          if (options.strict && damage.length > 0) throw new DamagedScanError(handle.label, damage);
          const scan = recordScan(info, [...sweeps.values()]);
          // A file that changed while it was read may be another scan than its stamp stands for.
          const inputs = work.inputs.map((stamp) =>
            sharedInputs([stamp], [stampInput(stamp.path)]).length > 0 ? stamp : { ...stamp, sizeBytes: -1 },
          );
          const stem = options.rename?.(scan) ?? options.stem;
          published = await publishScan({
            host,
            inputs,
            scan,
            writtenFields: [...writtenFields],
            isExcerpt: Array.isArray(options.sweeps),
            files,
            work: { ...work, inputs },
            damage,
            stem,
            earlierStems: options.earlierStems,
            force: options.force ?? true,
            needsReceipt: options.work !== undefined,
            isInput: createSameFileTest([...paths, ...(options.spared ?? [])]),
            announce: options.announce,
          });
          warnOfOtherName(handle, stem, published);
          return published.outputs;
        },
      });
    } catch (error) {
      if (!hasLostRace(error) || tries === MAX_TRIES) throw error;
    }
    if (published) return published;
  }
}

function warnOfOtherName(handle: ScanHandle, wanted: string, { stem, outputs, origin }: Published): void {
  if (stem === wanted || origin !== 'new') return;
  handle.warn(
    `the name ${wanted} is taken by a file that is not an earlier output of this scan, or holds more of it; wrote ${outputs.join(', ')} instead`,
  );
}

/** A twin of a job that finishes first removes the other's hidden files, and a name can go at the last moment. */
function hasLostRace(error: unknown): boolean {
  if (error instanceof OutputError) return error.code === NAME_TAKEN;
  const origin = error instanceof Error ? (error.cause ?? error) : error;
  return origin instanceof Error && 'syscall' in origin && 'code' in origin && origin.code === 'ENOENT';
}
