// Whole pipelines on real files, beside the Python programs that do the like.
import { benchFile, echosift, findQuickest, pythonWith, quickest, runOnce } from './processes.ts';
import { compareCost, type Row } from './row.ts';

export interface Peer {
  readonly name: string;
  readonly modules: string;
  /** In `baselines`. It takes the paths of its input and its output. */
  readonly script: string;
}

export interface Race {
  /** For each pipeline, how many times less time than the peer's is wanted. */
  readonly times: Readonly<Record<string, number>>;
  /** What the table calls the input. */
  readonly work: string;
  readonly path: string;
  readonly peer: Peer;
  /** How many times less memory is wanted. */
  readonly memoryTimes?: number;
}

const ROUNDS = 3;
const OWN_RUNS_PER_ROUND = 3;

export const describeMissingPeer = ({ modules }: Peer): string => `no Python here can import ${modules}`;

/** The peer and the pipelines take turns, because a shared machine's speed drifts from minute to minute. */
export function raceRows({ work, path, peer, times, memoryTimes }: Race): Row[] {
  const python = pythonWith(peer.modules);
  const pipelines = Object.keys(times);
  const commands = pipelines.map((pipeline) => echosift('run', path, '-p', pipeline, '--force'));
  const rounds = Array.from({ length: ROUNDS }, () => ({
    own: quickest(OWN_RUNS_PER_ROUND, ...commands),
    peers: python
      ? [runOnce([python, '-W', 'ignore', benchFile(`baselines/${peer.script}`), path, 'peer.nc'])]
      : [],
  }));
  const theirs = python ? findQuickest(rounds.flatMap(({ peers }) => peers)) : undefined;
  const rows = pipelines.flatMap((pipeline, index) => {
    const { wallMs, peakMiB } = findQuickest(rounds.map(({ own }) => own[index]));
    const time = compareCost(`${pipeline} on ${work}`, peer.name, wallMs, theirs?.wallMs, times[pipeline]);
    if (!peakMiB || !memoryTimes) return [time];
    return [time, compareCost('  its peak memory', peer.name, peakMiB, theirs?.peakMiB, memoryTimes, 'MiB')];
  });
  return rows.map((row) => ({ ...row, note: theirs ? undefined : describeMissingPeer(peer) }));
}
