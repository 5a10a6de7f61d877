import type { Plugin } from '@echosift/core';
import { metranetReader } from './reader.ts';

export const plugins: readonly Plugin[] = [metranetReader];
