import type { Plugin } from '@echosift/core';
import { despeckle } from './despeckle.ts';
import { fillGaps } from './fill-gaps.ts';
import { mask } from './mask.ts';
import { stormCores } from './storm-cores.ts';

export const plugins: readonly Plugin[] = [mask, despeckle, fillGaps, stormCores];
