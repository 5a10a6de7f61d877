import type { Plugin } from '@echosift/core';
import { multilag } from './multilag.ts';
import { pulsePair } from './pulse-pair.ts';
import { spectral } from './spectral.ts';

export const plugins: readonly Plugin[] = [pulsePair, spectral, multilag];
