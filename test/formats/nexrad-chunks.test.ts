import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { openSource } from '@echosift/bytes';
import { groupFiles, identifyFile } from '@echosift/core/engine';
import { plugins } from '@echosift/nexrad';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { BZIP2_NEED, bzip2Each, hasBzip2 } from '../../packages/bytes/src/bzip2.fixture.ts';
import {
  patternMessage,
  REF,
  radialMessage,
  raysOf,
  record,
  START_MS,
  volumeHeader,
} from '../../plugins/nexrad/src/level2.fixture.ts';
import { describeWith } from '../support/data.ts';
import { scratchFolder } from '../support/folders.ts';

const [reader] = plugins;
const reading = { readers: [{ plugin: reader, options: {} }], byContent: true };
const folder = scratchFolder();
const cuts = [0.5, 1.5, 2.5].map((elevationDeg) => ({ elevationDeg, moments: [REF] }));

/** The metadata, then 120 rays a chunk. */
function writeChunks(name: string, radar: string, startMs: number, firstSequence: number, isTdwr = false) {
  const radials = raysOf(cuts, { rayCount: 360, radar, startMs, firstSequence }).map(radialMessage);
  const contents = Array.from({ length: 9 }, (_, chunk) =>
    Buffer.concat(radials.slice(120 * chunk, 120 * chunk + 120)),
  );
  return bzip2Each([patternMessage([0.5, 1.5, 2.5], isTdwr ? 1 : firstSequence - 1), ...contents]).map(
    (stream, index) => {
      const header =
        index === 0
          ? [volumeHeader({ version: isTdwr ? 'AR2V0008' : 'AR2V0006', radar, timeMs: startMs + 2000 })]
          : [];
      writeFileSync(join(folder, `${name}${index}`), Buffer.concat([...header, record(stream)]));
      return join(folder, `${name}${index}`);
    },
  );
}

async function readChunks(files) {
  const sources = await Promise.all(files.map(({ path }) => openSource(path)));
  const warnings: string[] = [];
  try {
    const scan = await reader.openParts(sources, {}, { warn: (text) => warnings.push(text), note: () => {} });
    return { rays: [...scan.sweeps].map(({ geometry }) => geometry.rayCount), warnings };
  } finally {
    for (const source of sources) source.close();
  }
}

const namesOf = (scans: string[][]) =>
  scans.map((scan) => scan.map((path) => basename(path)).join(' ')).sort();

describeWith(BZIP2_NEED, hasBzip2)('real-time chunks', () => {
  let volumes: { path: string }[][];

  beforeAll(async () => {
    // The second follows the first at once, as its message counter wraps. The third is a TDWR's.
    const paths = [
      writeChunks('a', 'KONE', START_MS, 65_000),
      writeChunks('b', 'KONE', START_MS + 46_000, 66_082),
      writeChunks('c', 'TTWO', START_MS, 65_000, true),
    ];
    volumes = await Promise.all(
      paths.map((each) => Promise.all(each.map((path) => identifyFile(path, reading)))),
    );
  });

  it('joins each volume in order and never mixes two, whichever chunks are there', () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(volumes.flat()), (files) => {
        const wanted = volumes.map((volume) =>
          volume.filter((file) => files.includes(file)).map(({ path }) => path),
        );
        expect(namesOf(groupFiles(files, reading))).toEqual(
          namesOf(wanted.filter((paths) => paths.length > 0)),
        );
      }),
      { numRuns: 500 },
    );
  });

  it("does not take the next volume's end for this one's, at any ray", () => {
    for (let split = 1; split < 10; split++) {
      expect(groupFiles([...volumes[0].slice(0, split), ...volumes[1].slice(split)], reading)).toHaveLength(
        2,
      );
    }
  });

  it('makes two scans of two copies', () => {
    const copies = volumes[0].map((file) => ({ ...structuredClone(file), path: `${file.path}-copy` }));
    const wanted = [volumes[0], copies].map((files) => files.map(({ path }) => path));
    expect(groupFiles([...volumes[0], ...copies], reading)).toEqual(wanted);
  });

  it('reads a whole set in silence, and says which chunks are missing', async () => {
    const [chunks] = volumes;
    expect(await readChunks(chunks)).toEqual({ rays: [360, 360, 360], warnings: [] });
    expect(await readChunks(chunks.toSpliced(5, 1))).toEqual({
      rays: [360, 240, 360],
      warnings: ['cut 2 lacks rays 121 to 240: a chunk is missing'],
    });
    expect((await readChunks(chunks.slice(1))).warnings.join()).toMatch(/first chunk is missing/);
    expect((await readChunks(chunks.slice(0, 7))).warnings.join()).toMatch(
      /stops early, in cut 2: a chunk is missing/,
    );
    await expect(readChunks(chunks.slice(0, 1))).rejects.toThrow(/first real-time chunk.*give the others/);
  });
});
