import type { Plugin } from '@echosift/core';
import { cfradial2Reader, cfradialReader } from './read/readers.ts';
import { cfradial2Writer, cfradialWriter } from './write/writers.ts';

export const plugins: readonly Plugin[] = [cfradial2Reader, cfradialReader, cfradialWriter, cfradial2Writer];
