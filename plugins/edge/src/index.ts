import type { Plugin } from '@echosift/core';
import { edgeReader } from './reader.ts';

export const plugins: readonly Plugin[] = [edgeReader];
