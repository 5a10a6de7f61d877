import type { Plugin } from '@echosift/core';
import { furunoReader } from './reader.ts';

export const plugins: readonly Plugin[] = [furunoReader];
