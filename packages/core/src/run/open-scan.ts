import { openSource } from '@echosift/bytes';
import {
  type Band,
  bandOf,
  InputError,
  LIMITS,
  type ScanInfo,
  type Source,
  type Volume,
} from '@echosift/model';
import type { ScanHandle } from '../contracts/listener.ts';
import type { Scan } from '../contracts/reader.ts';
import type { ResolvedPipeline } from '../pipeline/plan.ts';
import { suggest } from '../settings/suggest.ts';
import {
  applyProfileToInfo,
  applyProfileToSweep,
  findByFileName,
  profileBand,
  renameFields,
} from './apply-profile.ts';
import { checkSweep } from './check-sweep.ts';
import { mergeScans, type NamedScan } from './merge-scans.ts';
import { callPlugin } from './plugin-error.ts';
import { createUnknownFormatError, recognise } from './recognise.ts';
import { SenseCheck } from './sense/sense-check.ts';
import type { NumberedSweep } from './sweep-header.ts';

/** The files of one scan, or a scan in memory. */
export type ScanInput = readonly string[] | Volume;

export interface OpenScan {
  readonly info: ScanInfo;
  readonly band?: Band;
  readonly sweeps: AsyncIterable<NumberedSweep>;
  /** The same sweeps again from the first, with nothing loaded yet. */
  readAgain(): AsyncIterable<NumberedSweep>;
  /** Reports the faults of the values that have been loaded so far. Closing the scan does so too. */
  reportValues(handle: ScanHandle): void;
}

type Defer = (close: () => void) => void;

/** Opens a scan, applies the radar's profile, calls `use`, and then closes the scan's files. */
export async function withOpenScan<Result>(
  input: ScanInput,
  pipeline: ResolvedPipeline,
  handle: ScanHandle,
  use: (scan: OpenScan) => Promise<Result>,
): Promise<Result> {
  const closers: (() => void)[] = [];
  try {
    const { open, plugin } =
      'info' in input
        ? { open: async (): Promise<Scan> => input, plugin: 'memory' }
        : await openFiles(input, pipeline, handle, (close) => closers.unshift(close));
    const scan = await open();
    // If the input is an earlier output, the damage that it records is reported again.
    for (const loss of scan.info.attributes?.echosift_damage?.split('\n') ?? []) handle.damage(loss);
    const { profile } = pipeline;
    const info = profile ? applyProfileToInfo(scan.info, profile) : scan.info;
    const fileBand = bandOf(scan.info.wavelengthM);
    const band = profileBand(profile) ?? fileBand;
    if (fileBand && band !== fileBand)
      handle.warn(`the file is of ${fileBand} band, but the radar profile says ${band}; the profile holds`);
    const senseCheck = new SenseCheck(info, profile);
    closers.push(() => senseCheck.report(handle));
    async function* readAgain(): AsyncGenerator<NumberedSweep> {
      // A reader that gave a list holds all its sweeps already, and a second opening would double them.
      yield* readSweeps(
        Array.isArray(scan.sweeps) ? scan : await open(),
        info,
        plugin,
        pipeline,
        handle,
        senseCheck,
      );
    }
    return await use({
      info,
      band,
      sweeps: readSweeps(scan, info, plugin, pipeline, handle, senseCheck),
      readAgain,
      reportValues: (to) => senseCheck.report(to),
    });
  } finally {
    for (const close of closers) close();
  }
}

async function openFiles(
  paths: readonly string[],
  pipeline: ResolvedPipeline,
  handle: ScanHandle,
  defer: Defer,
): Promise<{ open(): Promise<Scan>; plugin: string }> {
  const sources: Source[] = [];
  for (const path of paths) {
    const source = await openSource(path);
    defer(() => source.close());
    for (const warning of source.warnings)
      handle[source.damage.includes(warning) ? 'damage' : 'warn'](warning);
    sources.push(source);
  }
  const reader = await recognise(sources[0], pipeline.reading);
  if (!reader) throw createUnknownFormatError(sources[0], pipeline.reading);
  const { plugin, options } = reader;
  const kept = (scan: Scan): Scan => {
    defer(() => scan.close?.());
    return scan;
  };
  const event = { scan: handle, step: pipeline.plan().reader.name, plugin: plugin.name };
  const open = (): Promise<Scan> =>
    callPlugin(pipeline.hooks, event, async () => {
      if (sources.length > 1 && plugin.openParts)
        return kept(await plugin.openParts(sources, options, handle));
      const parts: NamedScan[] = [];
      for (const source of sources)
        parts.push({ name: source.name, scan: kept(await plugin.open(source, options, handle)) });
      return parts.length === 1 ? parts[0].scan : mergeScans(parts, handle, pipeline.reading.joinsVolumes);
    });
  return { open, plugin: plugin.name };
}

async function* readSweeps(
  scan: Scan,
  info: ScanInfo,
  plugin: string,
  pipeline: ResolvedPipeline,
  handle: ScanHandle,
  senseCheck: SenseCheck,
): AsyncGenerator<NumberedSweep> {
  const { profile, hooks } = pipeline;
  const sweeps =
    Symbol.asyncIterator in scan.sweeps
      ? scan.sweeps[Symbol.asyncIterator]()
      : scan.sweeps[Symbol.iterator]();
  const unmatched = new Set(Object.values(profile?.fields ?? {}));
  const fileNames = new Set<string>();
  try {
    for (let index = 0; ; index++) {
      const event = { scan: handle, step: pipeline.plan().reader.name, plugin, sweepIndex: index };
      const next = await callPlugin(hooks, event, () => sweeps.next());
      if (next.done && index === 0) throw new InputError(handle.label, 'holds no sweeps');
      if (next.done) break;
      if (index >= LIMITS.sweepsPerScan)
        throw new InputError(handle.label, `has more than the limit of ${LIMITS.sweepsPerScan} sweeps`);
      const sweep = next.value;
      checkSweep(sweep, handle.label, `sweep ${index}`);
      hooks.sweepRead.call({ scan: handle, sweep });
      for (const [name, field] of sweep.fields) fileNames.add(field.sourceName ?? name);
      for (const name of unmatched) if (findByFileName(sweep.fields, name)) unmatched.delete(name);
      const checked = senseCheck.checkSweep(profile ? renameFields(sweep, profile) : sweep, index);
      yield { index, sweep: profile ? applyProfileToSweep(checked, profile, info) : checked };
    }
  } finally {
    await sweeps.return?.();
  }
  for (const name of unmatched)
    handle.warn(
      `the radar profile names the field "${name}", which the file lacks. ${suggest(name, fileNames)}`,
    );
}
