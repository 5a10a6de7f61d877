import type { Plugin } from '@echosift/core';
import { classify } from './classify.ts';

export const plugins: readonly Plugin[] = [classify];
