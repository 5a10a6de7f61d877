// Finds the patterns that repeat every second pulse: staggered PRT, and alternating H and V.
import { samePrt } from './continuity.ts';
import type { Pulse } from './pulse.ts';

/** A stated setting that alternates over this many pulses does so by design. */
const MIN_STATED_PULSES = 6;
/** Clocks jitter, so time stamps must alternate for longer. */
const MIN_TIMED_INTERVALS = 16;
const INTERVAL_TOLERANCE = 0.02;
const DEFAULT_H_CODE = 1;

type PrtPair = readonly [number, number];

/** The same pulses, with `staggeredPrtsS` and `sent` set where a pattern shows. */
export function* markPatterns(pulses: Iterable<Pulse>): Generator<Pulse> {
  const markStagger = createStaggerMarker();
  const markAlternation = createAlternationMarker();
  const ahead: Pulse[] = [];
  const takeNext = (): Pulse => {
    const pulse = markAlternation(markStagger(ahead[0], ahead), ahead);
    ahead.shift();
    return pulse;
  };
  for (const pulse of pulses) if (ahead.push(pulse) > MIN_TIMED_INTERVALS) yield takeNext();
  while (ahead.length > 0) yield takeNext();
}

/** Is called for each pulse in turn. `ahead` holds that pulse as it was read, and those that follow it. */
type Marker = (pulse: Pulse, ahead: readonly Pulse[]) => Pulse;

function alternates(ahead: readonly Pulse[], isSame: (a: Pulse, b: Pulse) => boolean): boolean {
  if (ahead.length < MIN_STATED_PULSES || isSame(ahead[0], ahead[1])) return false;
  return ahead.slice(0, MIN_STATED_PULSES).every((pulse, index) => isSame(pulse, ahead[index % 2]));
}

function createAlternationMarker(): Marker {
  /** The codes that this pulse and the next must have for the pattern to go on. */
  let codes: (number | undefined)[] | undefined;
  return (pulse, ahead) => {
    const { polarisationCode, setup } = pulse;
    if (!codes || codes[0] !== polarisationCode) {
      const hCode = setup.hCode ?? DEFAULT_H_CODE;
      const starts = alternates(ahead, (a, b) => a.polarisationCode === b.polarisationCode);
      codes = starts ? [polarisationCode, ahead[1].polarisationCode] : undefined;
      if (!codes?.includes(hCode)) codes = undefined;
    }
    if (!codes) return pulse;
    codes.reverse();
    const sent = polarisationCode === (setup.hCode ?? DEFAULT_H_CODE) ? 'h' : 'v';
    return { ...pulse, polarisationCode: undefined, sent };
  };
}

function createStaggerMarker(): Marker {
  let prtsS: PrtPair | undefined;
  let previous: Pulse | undefined;
  let isStated = false;
  let expectedPrtS = 0;
  return (pulse, ahead) => {
    const continues =
      prtsS &&
      previous &&
      (isStated ? samePrt(pulse.prtS, expectedPrtS) : isNear(intervalS(previous, pulse), prtsS[0]));
    if (prtsS && continues) prtsS = [prtsS[1], prtsS[0]];
    else {
      isStated = alternates(ahead, (a, b) => samePrt(a.prtS, b.prtS));
      prtsS = findStagger(ahead, isStated);
    }
    expectedPrtS = previous && continues ? previous.prtS : (ahead[1]?.prtS ?? 0);
    previous = pulse;
    return prtsS ? { ...pulse, prtS: (prtsS[0] + prtsS[1]) / 2, staggeredPrtsS: prtsS } : pulse;
  };
}

/** A stated PRT is the time since the previous pulse, unless the time stamps show that it is the time to the next. */
function findStagger(ahead: readonly Pulse[], isStated: boolean): PrtPair | undefined {
  const timedS = measureStagger(ahead);
  if (!isStated) return timedS;
  const [ownS, nextS] = [ahead[0].prtS, ahead[1].prtS];
  return timedS && timedS[0] < timedS[1] === ownS < nextS ? [ownS, nextS] : [nextS, ownS];
}

/** Long and short intervals in turn, on a clock that is fine enough to tell. */
function measureStagger(ahead: readonly Pulse[]): PrtPair | undefined {
  if (ahead.length <= MIN_TIMED_INTERVALS) return undefined;
  const firstS = intervalS(ahead[0], ahead[1]);
  const secondS = intervalS(ahead[1], ahead[2]);
  const clockStepS = (ahead[0].setup.clockStepMs ?? 0) / 1000;
  const differs = Math.abs(firstS - secondS) > Math.max(0.1 * firstS, 2 * clockStepS);
  if (!differs || Math.min(firstS, secondS) < ahead[0].prtS / 4) return undefined;
  const meansS: [number, number] = [0, 0];
  for (let index = 0; index < MIN_TIMED_INTERVALS; index++) {
    const foundS = intervalS(ahead[index], ahead[index + 1]);
    if (!isNear(foundS, index % 2 ? secondS : firstS)) return undefined;
    meansS[index % 2] += foundS / (MIN_TIMED_INTERVALS / 2);
  }
  return meansS;
}

const intervalS = (from: Pulse, to: Pulse): number => (to.timeMs - from.timeMs) / 1000;
const isNear = (foundS: number, wantedS: number): boolean =>
  Math.abs(foundS - wantedS) < INTERVAL_TOLERANCE * wantedS;
