import type { Plugin } from '@echosift/core';
import { pngWriter } from './writer.ts';

export const plugins: readonly Plugin[] = [pngWriter];
