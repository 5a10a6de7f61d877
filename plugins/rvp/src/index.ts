import type { Plugin } from '@echosift/core';
import { rvpReader } from './reader.ts';

export const plugins: readonly Plugin[] = [rvpReader];
