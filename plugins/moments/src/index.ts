import type { Plugin } from '@echosift/core';
import { pulsePair } from './pulse-pair.ts';

export const plugins: readonly Plugin[] = [pulsePair];
