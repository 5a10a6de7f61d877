import type { Plugin } from '@echosift/core';
import { odimReader } from './read/reader.ts';
import { odimWriter } from './write/writer.ts';

export const plugins: readonly Plugin[] = [odimReader, odimWriter];
