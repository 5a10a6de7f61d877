import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSource } from '@echosift/bytes';
import { readScan } from '@echosift/testkit';
import { scratchFolder } from './folders.ts';

/** A reader's verbs, on bytes that a test has made. */
export function onBytes(reader) {
  const path = join(scratchFolder(), 'scan');
  return {
    read(bytes: Uint8Array) {
      writeFileSync(path, bytes);
      return readScan(reader, path);
    },
    async recognises(bytes: Uint8Array | string) {
      writeFileSync(path, bytes);
      const source = await openSource(path);
      try {
        return await reader.recognises(source);
      } finally {
        source.close();
      }
    },
  };
}

export const rayCounts = ({ sweeps }) => sweeps.map(({ geometry }) => geometry.rayCount);

/** To a tenth of a degree. */
export const roundedDeg = (anglesDeg) =>
  Array.from(anglesDeg, (deg: number) => Math.round(deg * 10) / 10 + 0);
