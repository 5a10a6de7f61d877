import { isAnyArrayBuffer, isUint8Array } from 'node:util/types';
import {
  type Hooks,
  type Message,
  type Plugin,
  packingOf,
  type ResultSweep,
  type ScanInfo,
  type Sweep,
  type Volume,
} from '@echosift/core';
import {
  type Mask,
  processScan,
  type ResolvedPipeline,
  type ScanInput,
  type SweepSelection,
  withListener,
} from '@echosift/core/engine';
import { findOneScan } from '@echosift/runner/inputs/find-scans';
import { withScanBytes } from '@echosift/runner/inputs/scan-bytes';
import { writeSafely } from '@echosift/runner/outputs/write-safely';
import { type PipelineOrder, resolveOrder } from '@echosift/runner/pool/pipeline-order';
import { HOST } from '../host/host.ts';
import { DEFAULT_FORMAT, DEFAULT_PIPELINE } from '../host/installation.ts';

type Sources = Readonly<Record<string, string | readonly string[] | null>>;
type Settings = Readonly<Record<string, unknown>>;

/** What a pipeline file holds, as data. */
export interface PipelineDefinition {
  readonly version: 1;
  readonly description?: string;
  readonly extends?: string;
  readonly plugins?: readonly string[];
  readonly steps?: Readonly<Record<string, { use?: string; in?: Sources; with?: Settings } | null>>;
  readonly outputs?: Sources;
  readonly carry?: string;
  /** An output of classes by which every moment is masked. */
  readonly mask?: string | Partial<Mask> | null;
  readonly bands?: Readonly<Record<string, Readonly<Record<string, Settings>>>>;
  readonly writers?: Readonly<Record<string, Settings>>;
}

export interface PipelineOptions {
  /** A radar's profile: a shipped name, a path, or what such a file holds. */
  readonly radar?: string | Settings;
  /** Such as `{ 'kdp.window': '1 km' }`. */
  readonly set?: Settings;
  /** Plugins, or the files and npm packages that export them. */
  readonly plugins?: readonly (Plugin | string)[];
  /** What `write` writes. By default `['cfradial']`. */
  readonly formats?: readonly string[];
  /** Make one volume of files that hold a sweep each. */
  readonly join?: 'volume';
}

/** One scan: its file, its files or their folder, the bytes of its file or files, or arrays in memory. */
export type Input =
  string | readonly string[] | Uint8Array | ArrayBuffer | readonly Uint8Array[] | Volume | Sweep;

export interface RunOptions {
  readonly sweeps?: SweepSelection;
  /** Stops the run before its next sweep. */
  readonly signal?: AbortSignal;
  /** Taps the life cycle of this run alone. */
  readonly listen?: (hooks: Hooks) => void;
}

export interface WriteOptions extends RunOptions {
  /** The outputs' path without its ending, such as `out/scan`. */
  readonly to: string;
  /** Throw an `InputError` for a damaged scan, and write nothing. */
  readonly strict?: boolean;
}

export interface RunResult extends Volume {
  readonly sweeps: readonly ResultSweep[];
  readonly messages: readonly Pick<Message, 'level' | 'text'>[];
}

/** A checked pipeline. It may run any number of scans, also at the same time. */
export interface Pipeline {
  readonly name: string;
  /** Settings that are allowed, but look like mistakes. */
  readonly warnings: readonly string[];
  /** The fields read and the pipeline's outputs, of every sweep. */
  run(input: Input, options?: RunOptions): Promise<RunResult>;
  /** The same a sweep at a time, in little memory. Read what you need of a sweep before `use` ends. */
  forEachSweep(
    input: Input,
    use: (sweep: ResultSweep, info: ScanInfo) => unknown,
    options?: RunOptions,
  ): Promise<void>;
  /**
   * Writes each format, all of them whole or none, and returns the paths. They get another name than `to`
   * if a file there is not an earlier output of this same scan.
   */
  write(input: Input, options: WriteOptions): Promise<string[]>;
}

/** Takes a shipped name, a path or a definition. Throws one `SettingsError` with every fault. */
export async function loadPipeline(
  source: string | PipelineDefinition = DEFAULT_PIPELINE,
  options: PipelineOptions = {},
): Promise<Pipeline> {
  const order: PipelineOrder = {
    ...options,
    pipeline: source,
    formats: options.formats ?? [DEFAULT_FORMAT],
  };
  const resolved = await resolveOrder(HOST, order);
  const listenedTo = ({ listen }: RunOptions): ResolvedPipeline =>
    listen ? withListener(resolved, listen) : resolved;

  async function forEachSweep(
    input: Input,
    use: (sweep: ResultSweep, info: ScanInfo) => unknown,
    run: RunOptions = {},
  ): Promise<ScanInfo> {
    return withScan(input, resolved, (scan) =>
      processScan([listenedTo(run)], scan, run, async ({ info, results }) => {
        for await (const [sweep] of results) await use(sweep, info);
        return info;
      }),
    );
  }

  return {
    name: resolved.name,
    warnings: resolved.warnings,
    forEachSweep: async (input, use, run) => void (await forEachSweep(input, use, run)),
    write: (input, run) =>
      withScan(input, resolved, async (scan) => {
        const { to: stem, sweeps, signal, strict } = run;
        return (await writeSafely(HOST, listenedTo(run), scan, { stem, sweeps, signal, strict })).outputs;
      }),
    async run(input: Input, run: RunOptions = {}): Promise<RunResult> {
      const sweeps: ResultSweep[] = [];
      const messages: Pick<Message, 'level' | 'text'>[] = [];
      const listen = (hooks: Hooks): void => {
        hooks.message.tap('result', ({ level, text }) => messages.push({ level, text }));
        run.listen?.(hooks);
      };
      const keep = (sweep: ResultSweep): void => {
        // Lazy fields are loaded now, as the file closes with the run.
        for (const field of [...sweep.fields.values(), ...(sweep.unmasked?.values() ?? [])]) packingOf(field);
        sweeps.push(sweep);
      };
      return { info: await forEachSweep(input, keep, { ...run, listen }), sweeps, messages };
    },
  };
}

async function withScan<Result>(
  input: Input,
  pipeline: ResolvedPipeline,
  use: (scan: ScanInput) => Promise<Result>,
): Promise<Result> {
  if (typeof input === 'string') return use(await findOneScan([input], pipeline));
  if (isAnyArrayBuffer(input)) return withScanBytes([new Uint8Array(input)], pipeline, use);
  if (isUint8Array(input)) return withScanBytes([input], pipeline, use);
  if ('info' in input) return use(input);
  if ('geometry' in input)
    return use({ info: { format: 'arrays', startTimeMs: input.geometry.timeMs[0] ?? 0 }, sweeps: [input] });
  const isBytes = (list: readonly unknown[]): list is readonly Uint8Array[] =>
    list.length > 0 && list.every(isUint8Array);
  return isBytes(input) ? withScanBytes(input, pipeline, use) : use(await findOneScan(input, pipeline));
}
