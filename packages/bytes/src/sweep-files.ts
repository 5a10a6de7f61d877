// For formats that store a volume as one file for each sweep.
import type { ScanInfo, Sweep } from '@echosift/model';
import { DamageLog } from './damage-log.ts';

/** A reader's `ScanPart` for a file of one sweep. `holds` names the sweep, such as by its fixed angle. */
export interface SweepFilePart {
  readonly scanKey: string;
  readonly holds: readonly string[];
  /** Rises from each sweep of a volume to the next. */
  readonly position: number;
  readonly startTimeMs: number;
}

export interface SweepFile {
  readonly info: ScanInfo;
  readonly sweeps: Iterable<Sweep>;
}

/** From the start of one sweep to the start of the next. A longer pause begins a new volume. */
const MAX_SWEEP_INTERVAL_MS = 90_000;

/** Sorts sweep files into volumes, each in time order. Copies of a file go into separate volumes. */
export function groupSweepFiles<Part extends SweepFilePart>(parts: readonly Part[]): Part[][] {
  const volumes: Part[][] = [];
  let latest: Part[][] = [];
  for (const part of parts.toSorted((a, b) => a.startTimeMs - b.startTimeMs)) {
    const volume = latest.find((candidate) => continuesVolume(candidate, part));
    if (volume) {
      volume.push(part);
      continue;
    }
    const isCopy = latest.some((candidate) => candidate.at(-1)?.startTimeMs === part.startTimeMs);
    const started = [part];
    latest = isCopy ? [...latest, started] : [started];
    volumes.push(started);
  }
  return volumes;
}

function continuesVolume(volume: readonly SweepFilePart[], part: SweepFilePart): boolean {
  const last = volume[volume.length - 1];
  const steps = part.position - last.position;
  const isRepeat = volume.some(({ holds }) => holds.some((held) => part.holds.includes(held)));
  return steps > 0 && !isRepeat && part.startTimeMs - last.startTimeMs <= steps * MAX_SWEEP_INTERVAL_MS;
}

/** One scan from its files, each read when its turn comes. Of several, one that cannot be read is left out. */
export function joinSweepFiles<File extends { readonly name: string }>(
  files: readonly File[],
  report: ConstructorParameters<typeof DamageLog>[0],
  readFile: (file: File, damage: DamageLog) => SweepFile,
): SweepFile {
  const damage = new DamageLog(report);
  if (files.length === 1) return readFile(files[0], damage);
  const waiting = [...files];
  const readNext = (): SweepFile | undefined => {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      const read = damage.attempt(`the file ${file.name}`, () => readFile(file, damage));
      if (read) return read;
    }
    return undefined;
  };
  let current = readNext();
  if (!current)
    throw damage.refusal(files[0].name, `none of the ${files.length} files of its scan can be read`);
  function* readSweeps(): Generator<Sweep> {
    for (; current; current = readNext()) yield* current.sweeps;
  }
  return { info: current.info, sweeps: readSweeps() };
}
