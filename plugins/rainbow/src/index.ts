import type { Plugin } from '@echosift/core';
import { rainbowReader } from './reader.ts';

export const plugins: readonly Plugin[] = [rainbowReader];
