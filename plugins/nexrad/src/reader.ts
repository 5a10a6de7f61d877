import { defineReader, type Reporter, type Scan, type Source } from '@echosift/core';
import { type Chunk, groupChunks } from './group-chunks.ts';
import { hasVolumeHeader, startsRecord } from './signatures.ts';

async function openParts(sources: readonly Source[], _options: object, report: Reporter): Promise<Scan> {
  return (await import('./volume.ts')).openVolume(sources, report);
}

export const nexradReader = defineReader({
  name: 'read/nexrad',
  description: 'NEXRAD and TDWR Level II: messages 31 and 1, whole volumes or real-time chunks.',
  recognises: (source) => hasVolumeHeader(source) || startsRecord(source, 0),
  open: (source, options, report) => openParts([source], options, report),
  openParts,
  identify: async (source): Promise<Chunk | undefined> =>
    (await import('./identify-chunk.ts')).identifyChunk(source),
  group: groupChunks,
});
