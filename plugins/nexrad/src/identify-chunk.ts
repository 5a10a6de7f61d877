import { DamageLog } from '@echosift/bytes';
import type { Source } from '@echosift/core';
import type { Chunk, Mark } from './group-chunks.ts';
import { readMessages } from './messages.ts';
import type { Metadata } from './metadata.ts';
import { endsVolume, type Radial } from './radial.ts';
import { readRadials } from './read-radials.ts';
import { startsRecord, statedEndBytes, VOLUME_HEADER_BYTES } from './signatures.ts';
import { readVolumeHeader } from './volume-header.ts';

/** A chunk is a file of one compressed record. Whole volumes are told apart without inflating anything. */
export function identifyChunk(source: Source): Chunk | undefined {
  const header = readVolumeHeader(source);
  const startBytes = header ? VOLUME_HEADER_BYTES : 0;
  if (!startsRecord(source, startBytes) || statedEndBytes(source, startBytes) !== source.sizeBytes)
    return undefined;

  // Damage is reported when the volume is read.
  const damage = new DamageLog({ warn: () => {} });
  const metadata: Metadata = {};
  const radials = [...readRadials(readMessages(source, damage), metadata, damage)];
  if (header) {
    // A TDWR does not count its metadata with its rays.
    const sequence = header.isTdwr ? undefined : metadata.sequence;
    const mark = { timeMs: header.timeMs, cut: 1, ray: 0, sequence };
    if (radials.length > 0 || !header.radar) return undefined;
    return { scanKey: header.radar, holds: ['metadata'], first: mark, last: mark, endsVolume: false };
  }
  const [first] = radials;
  const last = radials.at(-1);
  // Message 1 does not name its radar, so nothing says which volume such a chunk belongs to.
  if (!last || !first.radar) return undefined;
  return {
    scanKey: first.radar,
    holds: [`cut ${first.cut} from ray ${first.number}`],
    first: locateRadial(first),
    last: locateRadial(last),
    endsVolume: endsVolume(last),
  };
}

function locateRadial({ timeMs, cut, number, sequence }: Radial): Mark {
  return { timeMs, cut, ray: number, sequence };
}
