import type { Plugin } from '@echosift/core';
import { irisReader } from './reader.ts';

export const plugins: readonly Plugin[] = [irisReader];
