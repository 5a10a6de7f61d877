import type { Plugin } from '@echosift/core';
import { cfradial2Reader, cfradialReader } from './read/readers.ts';
import { cfradial2Writer, cfradialWriter } from './write/writers.ts';

export const plugins: readonly Plugin[] = [cfradialReader, cfradial2Reader, cfradialWriter, cfradial2Writer];
