import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { covariances, type Pulses, withScratch } from '@echosift/kernels';
import { Random } from '../../plugins/simulator/src/random.ts';
import { cProgram, numpyProgram, raceRows, type Timer, timerOf } from './kernels-baselines.ts';
import type { Row } from './row.ts';

const [RAYS, PULSES, GATES] = [360, 64, 1000];
const PLANE = PULSES * GATES;
/** 184 MB: far more than a cache holds. A dwell for every ray would not fit in the kernels' memory. */
const MANY_DWELLS = 180;
const RUNS = 4;
const NUMPY_RUNS = 2;
const ROUNDING = 1e-5;
const WORK = `Covariances, ${RAYS} rays × ${PULSES} pulses × ${GATES} gates, H and V`;

function pulsesOf(samples: Float32Array): Pulses {
  const plane = (index: number): Float32Array => samples.subarray(index * PLANE, (index + 1) * PLANE);
  return {
    pulseCount: PULSES,
    gateCount: GATES,
    h: { i: plane(0), q: plane(1) },
    v: { i: plane(2), q: plane(3) },
  };
}

/** In the order that the baselines write them. */
function meansOf(samples: Float32Array): number[] {
  return withScratch((scratch) => {
    const { powerH, lagOneH, meanH, amplitudeH, powerV, cross } = covariances(scratch, pulsesOf(samples));
    const rows = [powerH, lagOneH.i, lagOneH.q, meanH.i, meanH.q, amplitudeH, powerV, cross.i, cross.q];
    return rows.flatMap((row) => [...row]);
  });
}

/** The rays take turns among `count` copies of a dwell. */
function sweepTimer(count: number, copy: () => Float32Array): Timer {
  const dwells = Array.from({ length: count }, () => pulsesOf(copy()));
  return timerOf(RUNS, () => {
    for (let ray = 0; ray < RAYS; ray++) withScratch((scratch) => covariances(scratch, dwells[ray % count]));
  });
}

export function covarianceRows(folder: string): Row[] {
  const random = new Random(1);
  const samples = new Float32Array(4 * PLANE).map(() => random.between(-1, 1));
  const inputPath = join(folder, 'dwell');
  writeFileSync(inputPath, samples);
  const expected = meansOf(samples);
  const [c, numpy] = [cProgram('covariances', folder), numpyProgram('covariances')];
  const rows = (dwellCount: number, ours: Record<string, Timer>): Row[] =>
    raceRows({
      ours,
      baselines: [
        { name: 'C', command: c, args: [RUNS, RAYS, dwellCount], target: 'within 1.5 times', mostRatio: 1.5 },
        {
          name: 'NumPy',
          command: numpy,
          args: [NUMPY_RUNS, RAYS, dwellCount],
          target: '2 times faster',
          mostRatio: 1 / 2,
        },
      ],
      inputPath,
      agrees({ buffer }) {
        const means = new Float32Array(buffer);
        return expected.every((mean, index) => Math.abs(mean - means[index]) < ROUNDING);
      },
    });
  return withScratch((scratch) => {
    const held = (): Float32Array => scratch.hold(samples);
    return [
      ...rows(1, { [`${WORK}: the loop, on one dwell that stays in the cache`]: sweepTimer(1, held) }),
      ...rows(MANY_DWELLS, {
        [`${WORK}: the loop, from main memory`]: sweepTimer(MANY_DWELLS, held),
        [`${WORK}: from main memory, with a copy into the kernels' memory`]: sweepTimer(MANY_DWELLS, () =>
          samples.slice(),
        ),
      }),
    ];
  });
}
