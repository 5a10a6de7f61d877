import type { Plugin } from '@echosift/core';
import { clutterMap } from './clutter-map/step.ts';
import { attenuation } from './corrections/attenuation.ts';
import { zdrOffset } from './corrections/zdr-offset.ts';
import { despeckle } from './despeckle.ts';
import { fillGaps } from './fill-gaps.ts';
import { filteredPower } from './filtered-power.ts';
import { interpolate } from './interpolate.ts';
import { isolatedEcho } from './isolated-echo.ts';
import { all, any, not } from './logic.ts';
import { mask } from './mask.ts';
import { correctRhohv } from './noise/correct-rhohv.ts';
import { noise } from './noise/noise.ts';
import { snr } from './noise/snr.ts';
import { overlay } from './overlay.ts';
import { spokes } from './spokes/spokes.ts';
import { stormCores } from './storm-cores.ts';
import { threshold } from './threshold.ts';
import { completeClasses } from './verdict/complete-classes.ts';
import { shareVerdict } from './verdict/share-verdict.ts';

export const plugins: readonly Plugin[] = [
  threshold,
  any,
  all,
  not,
  overlay,
  mask,
  despeckle,
  fillGaps,
  isolatedEcho,
  interpolate,
  spokes,
  snr,
  noise,
  correctRhohv,
  filteredPower,
  shareVerdict,
  completeClasses,
  clutterMap,
  zdrOffset,
  attenuation,
  stormCores,
];
