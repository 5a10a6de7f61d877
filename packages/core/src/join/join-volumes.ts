import { basename, dirname } from 'node:path';
import { groupBy } from './group-by.ts';
import { type LoneSweep, SAME_ANGLE_DEG, SAME_START_MS } from './lone-sweep.ts';
import { splitCycles } from './split-cycles.ts';

interface SweepFile {
  readonly path: string;
  readonly part?: { readonly holds: readonly string[] };
  readonly sweep?: LoneSweep;
}

/** One turn of the antenna, in one file or in one for each moment. */
interface Turn<File> extends LoneSweep {
  readonly nameStamp?: string;
  readonly files: File[];
}

/** A time to the minute or finer, such as 202406011200 or MeteoSwiss's 2415312000. */
const NAME_STAMP = /\d{8}[T_-]?\d{4,}|\d{9,}/;

/** Joins the scans of one sweep each into volumes, each with its files in the order of time. Other scans stay as they are. */
export function joinVolumes<File extends SweepFile>(
  scans: readonly (readonly File[])[],
): (readonly File[])[] {
  const turns = scans.flatMap((files): Turn<File>[] => {
    const [{ sweep, path }] = files;
    return sweep ? [{ ...sweep, nameStamp: NAME_STAMP.exec(basename(path))?.[0], files: [...files] }] : [];
  });
  const volumes = groupBy(turns, ({ radar }) => radar).flatMap(joinTurns);
  return [...scans.filter(([{ sweep }]) => !sweep), ...volumes];
}

/**
 * Duplicates of a sweep are never joined. If there are any, each folder is joined separately, and a duplicate
 * within a folder becomes a scan of its own.
 */
function joinTurns<File extends SweepFile>(turns: readonly Turn<File>[]): File[][] {
  const distinct: Turn<File>[] = [];
  const copies: File[][] = [];
  for (const turn of turns.toSorted((a, b) => a.startMs - b.startMs)) {
    const same = findSameTurn(distinct, turn);
    if (!same) distinct.push({ ...turn, files: [...turn.files] });
    else if (sharesMoment(same.files, turn.files)) copies.push(turn.files);
    else same.files.push(...turn.files);
  }
  const folders = copies.length > 0 ? groupBy(turns, ({ files }) => dirname(files[0].path)) : [];
  if (folders.length > 1) return folders.flatMap(joinTurns);
  return [...splitCycles(distinct).map((volume) => volume.flatMap(({ files }) => files)), ...copies];
}

/** `earlier` is in the order of time. */
function findSameTurn<File>(earlier: readonly Turn<File>[], turn: LoneSweep): Turn<File> | undefined {
  for (let index = earlier.length - 1; turn.startMs - earlier[index]?.startMs <= SAME_START_MS; index--)
    if (Math.abs(earlier[index].angleDeg - turn.angleDeg) < SAME_ANGLE_DEG) return earlier[index];
  return undefined;
}

/** A file that does not list its moments is assumed to overlap with any other. */
function sharesMoment(a: readonly SweepFile[], b: readonly SweepFile[]): boolean {
  if ([...a, ...b].some(({ part }) => !part)) return true;
  const held = new Set(a.flatMap(({ part }) => part?.holds ?? []));
  return b.some(({ part }) => part?.holds.some((name) => held.has(name)));
}
