// Whole pipelines on real files, beside the Python programs that do the like.
import { benchFile, type Cost, echosift, pythonWith, quickest } from './processes.ts';
import { compareCost, type Row } from './row.ts';

export interface Peer {
  readonly name: string;
  readonly modules: string;
  /** In `baselines`. It takes the paths of its input and its output. */
  readonly script: string;
}

export interface Race {
  readonly pipeline: string;
  /** What the table calls the input. */
  readonly work: string;
  readonly path: string;
  readonly peer: Peer;
  /** How many times less time, and memory, is wanted. */
  readonly times: number;
  readonly memoryTimes?: number;
}

const peerCosts = new Map<string, Cost | undefined>();

export const describeMissingPeer = ({ modules }: Peer): string => `no Python here can import ${modules}`;

/** A peer is measured once on a file, however many rows it is in. */
function measurePeer({ modules, script }: Peer, path: string): Cost | undefined {
  const key = `${script} ${path}`;
  if (!peerCosts.has(key)) {
    const python = pythonWith(modules);
    const words = ['-W', 'ignore', benchFile(`baselines/${script}`), path, 'peer.nc'];
    peerCosts.set(key, python ? quickest(2, [python, ...words])[0] : undefined);
  }
  return peerCosts.get(key);
}

export function raceRows({ pipeline, work, path, peer, times, memoryTimes }: Race): Row[] {
  const [ours] = quickest(7, echosift('run', path, '-p', pipeline, '--force'));
  const theirs = measurePeer(peer, path);
  const rows = [compareCost(`${pipeline} on ${work}`, peer.name, ours.wallMs, theirs?.wallMs, times)];
  if (ours.peakMiB && memoryTimes)
    rows.push(compareCost('  its peak memory', peer.name, ours.peakMiB, theirs?.peakMiB, memoryTimes, 'MiB'));
  return rows.map((row) => ({ ...row, note: theirs ? undefined : describeMissingPeer(peer) }));
}
