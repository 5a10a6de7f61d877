import type { Plugin } from '@echosift/core';
import { ufReader } from './reader.ts';

export const plugins: readonly Plugin[] = [ufReader];
