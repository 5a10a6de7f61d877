// A chunk names its radar but not its volume. It is added to the volume whose last chunk it can follow.
import type { ScanPart } from '@echosift/core';

/** A point in a volume. The metadata come at ray 0 of cut 1. */
export interface Mark {
  readonly timeMs: number;
  readonly cut: number;
  readonly ray: number;
  /** The radar's count of its messages. */
  readonly sequence?: number;
}

export interface Chunk extends ScanPart {
  readonly first: Mark;
  readonly last: Mark;
  readonly endsVolume: boolean;
}

const MAX_RAYS_IN_CUT = 720;
/** Status messages come between the rays, and count too. */
const SPARE_MESSAGES = 100;
/** Message counters wrap at this number, or at twice it. */
const SEQUENCE_PERIOD = 32_768;
const MAX_CUT_MS = 100_000;
const MAX_VOLUME_MS = 12 * 60_000;
/** The time in a volume's header is that of its first ray, give or take a little. */
const HEADER_LAG_MS = 4000;

/** The chunks of one radar, as volumes in order of time. A second copy of a chunk starts a volume of its own. */
export function groupChunks(chunks: readonly Chunk[]): Chunk[][] {
  const volumes: Chunk[][] = [];
  let open: Chunk[][] = [];
  for (const chunk of chunks.toSorted((a, b) => startMs(a) - startMs(b))) {
    open = open.filter((volume) => startMs(chunk) - startMs(volume[0]) <= MAX_VOLUME_MS);
    const volume = open.find((each) => canFollow(each[each.length - 1], chunk));
    if (volume) volume.push(chunk);
    else {
      volumes.push([chunk]);
      open.push(volumes[volumes.length - 1]);
    }
  }
  return volumes;
}

function startMs({ first }: Chunk): number {
  return first.timeMs - (first.ray === 0 ? HEADER_LAG_MS : 0);
}

/**
 * A chunk can follow another if its rays come later, and if the time and the number of messages between them
 * fit the number of rays between them.
 */
function canFollow({ last, endsVolume }: Chunk, { first }: Chunk): boolean {
  const cutsOn = first.cut - last.cut;
  if (endsVolume || cutsOn < 0 || (cutsOn === 0 && first.ray <= last.ray)) return false;
  const isFirstRay = first.cut === 1 && first.ray === 1;
  if (isFirstRay && Math.abs(first.timeMs - last.timeMs) <= HEADER_LAG_MS) return true;
  if (first.timeMs - last.timeMs > (cutsOn + 1) * MAX_CUT_MS) return false;
  if (first.sequence === undefined || last.sequence === undefined) return true;
  const messages = (first.sequence - last.sequence) & (SEQUENCE_PERIOD - 1);
  return messages <= cutsOn * MAX_RAYS_IN_CUT + first.ray - last.ray + SPARE_MESSAGES;
}
