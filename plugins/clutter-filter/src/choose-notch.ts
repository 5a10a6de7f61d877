import { type Notch, OUTSIDE_SERIES } from './design.ts';

/** A notch is wide enough when the clutter that leaks through is under this share of all that is left. */
const MAX_LEAK_SHARE = 0.05;
/** Wind is the rare case, and its notch costs more weather, so more of it may leak. */
const MAX_WIND_LEAK_SHARE = 0.3;
/** What is left is judged this many series further on, in case the clutter is wider than assumed. */
const LOOK_AHEAD = 2;
/** Series count as clutter while their mean energy is this many times that of the series outside the widest notch. */
const MIN_EXCESS = 3;

/**
 * The narrowest notch that is deep enough, since a wider one takes more weather. The gate's clutter-to-signal ratio
 * gives one notch for calm clutter and a wider one for windblown clutter. Between them, the notch grows for as long as
 * the spectrum beside it stands above the spectrum further out. `left[n]` is the energy without the first n series.
 */
export function chooseNotch(notches: readonly Notch[], left: Float64Array): Notch {
  const lastSize = notches[notches.length - 1].size;
  const isDeepEnough = (size: number, leak: number, maxShare: number): boolean => {
    const rest = left[Math.min(size + LOOK_AHEAD, lastSize)];
    return (left[0] - rest) * leak <= maxShare * rest;
  };
  let narrow = 0;
  while (
    narrow < notches.length - 1 &&
    !isDeepEnough(notches[narrow].size, notches[narrow].calmLeak, MAX_LEAK_SHARE)
  )
    narrow++;
  let wide = narrow;
  while (
    wide < notches.length - 1 &&
    !isDeepEnough(notches[wide].size, notches[wide].windLeak, MAX_WIND_LEAK_SHARE)
  )
    wide++;

  const wideSize = notches[wide].size;
  const outsideEnd = Math.min(wideSize + OUTSIDE_SERIES, left.length - 1);
  const outside = (left[wideSize] - left[outsideEnd]) / Math.max(1, outsideEnd - wideSize);
  for (let index = narrow; index < wide; index++) {
    const { size } = notches[index];
    const allowed = MIN_EXCESS * (wideSize - size) * outside + MAX_LEAK_SHARE * left[wideSize];
    if (left[size] - left[wideSize] <= allowed) return notches[index];
  }
  return notches[wide];
}
