import type { Plugin } from '@echosift/core';
import { arraysReader } from './arrays/reader.ts';
import { rawReader } from './raw/reader.ts';

export const plugins: readonly Plugin[] = [arraysReader, rawReader];
