// Dealiasing beside Py-ART's region-based method: as whole processes, and as one call.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from '../../packages/echosift/src/library.ts';
import { unfoldSweep } from '../../plugins/velocity/src/dealias/unfold-sweep.ts';
import { priorFromProfile } from '../../plugins/velocity/src/dealias/wind-profile.ts';
import { createFoldedSweep } from '../../plugins/velocity/src/folded-sweep.ts';
import { describeMissingPeer, raceRows } from './peers.ts';
import { benchFile, demandFile, pythonWith, runOnce } from './processes.ts';
import { compareCost, type Row } from './row.ts';

const KTLX = 'scenes/files/ktlx-2019may/KTLX20190525_222419.bin';
const PYART = { name: 'Py-ART', modules: 'pyart', script: 'dealias.py' };
const SWEEP = 1;
const NYQUIST_MPS = 8;
const LEAST_DBZ = 10;
const RUNS = 5;
const TIMES = 5;

export async function dealiasRows(): Promise<Row[]> {
  const path = demandFile(KTLX);
  const whole = raceRows({ work: 'the KTLX volume', path, peer: PYART, times: { dealias: TIMES } });
  const { geometry, foldedMps } = await readFoldedSweep(path);
  const nyquistMps = new Float32Array(geometry.rayCount).fill(NYQUIST_MPS);
  const timesMs = Array.from({ length: RUNS }, () => {
    const startMs = performance.now();
    unfoldSweep(createFoldedSweep(geometry, foldedMps, nyquistMps), priorFromProfile([], 0), []);
    return performance.now() - startMs;
  });
  const gateCount = foldedMps.filter((value) => !Number.isNaN(value)).length;
  const theirsMs = timePeerCall(path, gateCount);
  const work = `  the call alone, on ${gateCount} gates folded at ±${NYQUIST_MPS} m/s`;
  const call = compareCost(work, PYART.name, Math.min(...timesMs), theirsMs, TIMES);
  return [...whole, { ...call, note: theirsMs === undefined ? describeMissingPeer(PYART) : undefined }];
}

async function readFoldedSweep(
  path: string,
): Promise<{ geometry: Library.Geometry; foldedMps: Float32Array }> {
  const { loadPipeline }: typeof Library = await import(pathToFileURL(resolve('dist/library.mjs')).href);
  const sweeps: Pick<Library.Sweep, 'geometry' | 'fields'>[] = [];
  await (await loadPipeline('convert')).forEachSweep(path, (sweep) => void sweeps.push(sweep));
  const { geometry, fields } = sweeps[SWEEP];
  const [zDbz, velocityMps] = ['DBZH', 'VRADH'].map((name) => fields.get(name)?.values);
  if (!zDbz || !velocityMps) throw new Error(`sweep ${SWEEP} of ${path} lacks reflectivity or velocity`);
  const fold = (mps: number): number => mps - 2 * NYQUIST_MPS * Math.round(mps / (2 * NYQUIST_MPS));
  return {
    geometry,
    foldedMps: velocityMps.map((mps, gate) => (zDbz[gate] >= LEAST_DBZ ? fold(mps) : Number.NaN)),
  };
}

function timePeerCall(path: string, gateCount: number): number | undefined {
  const python = pythonWith(PYART.modules);
  if (!python) return undefined;
  const settings = [SWEEP, NYQUIST_MPS, LEAST_DBZ, RUNS].map(String);
  const { stdout } = runOnce([
    python,
    '-W',
    'ignore',
    benchFile('baselines/dealias_call.py'),
    path,
    ...settings,
  ]);
  // Py-ART may print a greeting first.
  const [theirGates, theirsMs] = stdout.trim().split(/\s+/).slice(-2).map(Number);
  if (theirGates !== gateCount) throw new Error(`Py-ART dealiased ${theirGates} gates, and we ${gateCount}`);
  return theirsMs;
}
