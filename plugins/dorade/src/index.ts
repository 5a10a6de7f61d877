import type { Plugin } from '@echosift/core';
import { doradeReader } from './reader.ts';

export const plugins: readonly Plugin[] = [doradeReader];
