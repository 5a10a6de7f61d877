import type { Plugin } from '@echosift/core';
import { radarKitReader } from './reader.ts';

export const plugins: readonly Plugin[] = [radarKitReader];
