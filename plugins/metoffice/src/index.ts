import type { Plugin } from '@echosift/core';
import { metofficeReader } from './reader.ts';

export const plugins: readonly Plugin[] = [metofficeReader];
