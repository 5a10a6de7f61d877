import type { Plugin } from '@echosift/core';
import { cinradReader } from './reader.ts';

export const plugins: readonly Plugin[] = [cinradReader];
