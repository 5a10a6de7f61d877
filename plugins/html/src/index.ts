import type { Plugin } from '@echosift/core';
import { htmlWriter } from './writer.ts';

export const plugins: readonly Plugin[] = [htmlWriter];
