import type { Plugin } from '@echosift/core';
import { nexradReader } from './reader.ts';

export const plugins: readonly Plugin[] = [nexradReader];
