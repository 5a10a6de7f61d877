import { type Notch, OUTSIDE_SERIES } from './design.ts';

/** A notch is wide enough when the clutter that leaks through is under this share of all that is left. */
const MAX_LEAK_SHARE = 0.05;
/** Wind is the rare case, and its notch costs more weather, so more of it may leak. */
const MAX_WIND_LEAK_SHARE = 0.3;
/** What is left is judged this many series further on, in case the clutter is wider than assumed. */
const LOOK_AHEAD = 2;
/** Series count as clutter while their mean energy is this many times that of the series outside the widest notch. */
const MIN_EXCESS = 3;
/** Wind moves all the trees of a ray. When a smaller share of its gates shows it, they show slow rain, or chance. */
const MIN_WINDY_SHARE = 0.4;

interface NotchChoice {
  readonly calm: Notch;
  /** What the gate's own spectrum asks for. Absent when the clutter is too weak for wind to matter. */
  readonly measured?: Notch;
}

/** A notch for each gate of a ray. `listEnergiesLeft` gives a gate's energy without its first n series, for each n. */
export function chooseNotches(
  notches: readonly Notch[],
  gateCount: number,
  listEnergiesLeft: (gate: number) => Float64Array,
): Notch[] {
  const choices = Array.from({ length: gateCount }, (_, gate) =>
    chooseNotch(notches, listEnergiesLeft(gate)),
  );
  const telling = choices.filter(({ measured }) => measured);
  const isWindy =
    telling.filter(({ calm, measured }) => measured !== calm).length >= MIN_WINDY_SHARE * telling.length;
  return choices.map(({ calm, measured = calm }) => (isWindy ? measured : calm));
}

/**
 * The narrowest notch that is deep enough, since a wider one takes more weather. The gate's clutter-to-signal ratio
 * gives one notch for calm clutter and a wider one for windblown clutter. Between them, the notch grows for as long as
 * the spectrum beside it stands above the spectrum further out. `left[n]` is the energy without the first n series.
 */
function chooseNotch(notches: readonly Notch[], left: Float64Array): NotchChoice {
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
  const calm = notches[narrow];
  if (wide === narrow) return { calm };

  const wideSize = notches[wide].size;
  const outsideEnd = Math.min(wideSize + OUTSIDE_SERIES, left.length - 1);
  const outside = (left[wideSize] - left[outsideEnd]) / Math.max(1, outsideEnd - wideSize);
  for (let index = narrow; index < wide; index++) {
    const { size } = notches[index];
    const allowed = MIN_EXCESS * (wideSize - size) * outside + MAX_LEAK_SHARE * left[wideSize];
    if (left[size] - left[wideSize] <= allowed) return { calm, measured: notches[index] };
  }
  return { calm, measured: notches[wide] };
}
