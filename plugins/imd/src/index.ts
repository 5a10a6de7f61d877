import type { Plugin } from '@echosift/core';
import { imdReader } from './reader.ts';

export const plugins: readonly Plugin[] = [imdReader];
