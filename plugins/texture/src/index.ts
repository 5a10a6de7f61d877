import type { Plugin } from '@echosift/core';
import { beam } from './beam.ts';
import { depolarisationRatio } from './depolarisation-ratio.ts';
import { gabella } from './gabella.ts';
import { rayPower } from './ray-power/ray-power.ts';
import { echoCover, scales } from './scales/scales.ts';
import {
  coverage,
  departure,
  deviation,
  mean,
  meanSquareStep,
  median,
  neighbourRms,
  spin,
} from './statistics.ts';
import { verticalDrop } from './vertical-drop.ts';

export const plugins: readonly Plugin[] = [
  beam,
  deviation,
  mean,
  median,
  departure,
  neighbourRms,
  meanSquareStep,
  spin,
  coverage,
  depolarisationRatio,
  gabella,
  scales,
  echoCover,
  rayPower,
  verticalDrop,
];
