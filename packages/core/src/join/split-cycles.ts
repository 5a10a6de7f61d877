// Finds where one volume of a radar ends and the next begins, from the times and angles of its sweeps.
import { groupBy } from './group-by.ts';
import { type LoneSweep, SAME_ANGLE_DEG } from './lone-sweep.ts';

export interface CycleSweep extends Omit<LoneSweep, 'radar'> {
  /** The time in its file's name, as written there. */
  readonly nameStamp?: string;
}

const MINUTE_MS = 60_000;
/** Operational volumes start on multiples of five minutes. */
const CLOCK_STEP_MS = 5 * MINUTE_MS;
/** A volume may start a little before its scheduled time. */
const EARLY_START_MS = 10_000;
const MAX_VOLUME_MS = 15 * MINUTE_MS;
/** Few sweeps take longer than this, from start to start. */
const LONG_GAP_MS = 90_000;
/** To go on with a later sweep of the next volume takes a whole cycle, and the shortest cycles last this long. */
const MIN_CYCLE_MS = 150_000;
/** A gap that is this many times the usual one is a pause. */
const PAUSE_RATIO = 2.5;

/** Sweeps that their files declare to be of one volume, in the order of time. Most often a single sweep. */
type Block<Sweep> = readonly Sweep[];

/** The step from one block to the next. */
interface Gap {
  readonly durationMs: number;
  readonly turnDeg: number;
  readonly passesClockStep: boolean;
}

/** The volumes of one radar, each in the order of time. No volume has an angle twice, unless its files say so. */
export function splitCycles<Sweep extends CycleSweep>(sweeps: readonly Sweep[]): Sweep[][] {
  const inOrder = sweeps.toSorted((a, b) => a.startMs - b.startMs || a.angleDeg - b.angleDeg);
  const volumes: Block<Sweep>[][] = [];
  let open: Block<Sweep>[] = [];
  for (const block of groupDeclaredBlocks(inOrder)) {
    const repeated = open.findLastIndex((earlier) => areApart(earlier, block));
    open.push(block);
    if (repeated < 0) continue;
    const start = repeated + 1 + findLikeliestBreak(listGaps(open.slice(repeated)));
    volumes.push(open.slice(0, start));
    open = open.slice(start);
  }
  return [...volumes, open]
    .flatMap(splitByClock)
    .map((blocks) => blocks.flat())
    .filter(({ length }) => length > 0);
}

/** OPERA's files share a nominal time, and MeteoSwiss's a time in their names. */
function groupDeclaredBlocks<Sweep extends CycleSweep>(sweeps: readonly Sweep[]): Block<Sweep>[] {
  const isVolume = (block: Block<Sweep>): boolean => block.length > 1 && spanMs(block) < MAX_VOLUME_MS;
  const byNominal = groupBy(sweeps, ({ nominalMs }) => String(nominalMs)).filter(isVolume);
  const declared = new Set(byNominal.flat());
  const named = sweeps.filter((sweep) => sweep.nameStamp !== undefined && !declared.has(sweep));
  const byName = groupBy(named, ({ nameStamp = '' }) => nameStamp).filter(
    (block) => isVolume(block) && block.every((sweep, index) => !sharesAngle([sweep], block.slice(0, index))),
  );
  for (const sweep of byName.flat()) declared.add(sweep);
  const singles = sweeps.filter((sweep) => !declared.has(sweep)).map((sweep) => [sweep]);
  return [...byNominal, ...byName, ...singles].sort((a, b) => a[0].startMs - b[0].startMs);
}

const spanMs = (block: Block<CycleSweep>): number => block[block.length - 1].startMs - block[0].startMs;

function sharesAngle(a: Block<CycleSweep>, b: Block<CycleSweep>): boolean {
  return a.some(({ angleDeg }) => b.some((other) => Math.abs(other.angleDeg - angleDeg) < SAME_ANGLE_DEG));
}

/** Whether two blocks cannot be of one volume. */
function areApart(earlier: Block<CycleSweep>, later: Block<CycleSweep>): boolean {
  return sharesAngle(earlier, later) || later[0].startMs - earlier[0].startMs > MAX_VOLUME_MS;
}

function listGaps(blocks: readonly Block<CycleSweep>[]): Gap[] {
  const clockStep = ({ startMs }: CycleSweep): number =>
    Math.floor((startMs + EARLY_START_MS) / CLOCK_STEP_MS);
  return blocks.slice(1).map(([next], index) => {
    const last = blocks[index][blocks[index].length - 1];
    return {
      durationMs: next.startMs - last.startMs,
      turnDeg: next.angleDeg - last.angleDeg,
      passesClockStep: clockStep(next) !== clockStep(last),
    };
  });
}

function isPause(gaps: readonly Gap[], index: number): boolean {
  const othersMs = gaps
    .toSpliced(index, 1)
    .map(({ durationMs }) => durationMs)
    .sort((a, b) => a - b);
  const usualMs = othersMs.at((othersMs.length - 1) >> 1);
  return gaps[index].durationMs > (usualMs === undefined ? LONG_GAP_MS : PAUSE_RATIO * usualMs);
}

/** The antenna's return to its first angle is its largest move, and runs against most others. */
function isFlyback(gaps: readonly Gap[], index: number): boolean {
  const { turnDeg } = gaps[index];
  const others = gaps.toSpliced(index, 1);
  const opposedCount = others.filter((gap) => gap.turnDeg * turnDeg < 0).length;
  return (
    others.length > 0 &&
    2 * opposedCount >= others.length &&
    others.every((gap) => Math.abs(gap.turnDeg) <= Math.abs(turnDeg))
  );
}

/**
 * Returns the index of the gap that most likely ends a volume. A missing sweep also looks like a pause, so
 * several signs are added up with weights.
 */
function findLikeliestBreak(gaps: readonly Gap[]): number {
  const scores = gaps.map(
    (gap, index) =>
      8 * Number(gap.durationMs >= CLOCK_STEP_MS) +
      3 * Number(isPause(gaps, index)) +
      3 * Number(isFlyback(gaps, index)) +
      2 * Number(gap.passesClockStep),
  );
  return scores.lastIndexOf(Math.max(...scores));
}

/**
 * Whether the antenna goes on across this gap in the direction that it has around it. A pause, as for a change of
 * pulse, is allowed only when there are sweeps on both sides to show that direction.
 */
function isSteady(gaps: readonly Gap[], index: number): boolean {
  const { durationMs, turnDeg } = gaps[index];
  const around = [gaps[index - 1], gaps[index + 1]].filter((gap) => gap !== undefined);
  const goesOn = (gap: Gap): boolean => gap.turnDeg * turnDeg > 0 && !gap.passesClockStep;
  if (around.length === 0 || !around.every(goesOn)) return false;
  return around.length === 2 ? durationMs < MIN_CYCLE_MS : durationMs <= LONG_GAP_MS && !isPause(gaps, index);
}

/**
 * When files are missing, two successive volumes need not repeat an angle. So a volume also ends at every
 * multiple of five minutes, unless the antenna continues steadily across it.
 */
function splitByClock<Sweep extends CycleSweep>(blocks: readonly Block<Sweep>[]): Block<Sweep>[][] {
  const gaps = listGaps(blocks);
  // A time that is only rounded to the minute is shared by a few sweeps, and not by a whole volume.
  const isWholeVolume = (block: Block<Sweep>): boolean => spanMs(block) > MINUTE_MS;
  const isBreak = (gap: Gap, index: number): boolean =>
    isWholeVolume(blocks[index]) ||
    isWholeVolume(blocks[index + 1]) ||
    (gap.passesClockStep && !isSteady(gaps, index));
  const starts = [0, ...gaps.flatMap((gap, index) => (isBreak(gap, index) ? index + 1 : []))];
  return starts.map((start, index) => blocks.slice(start, starts[index + 1]));
}
