import { above, below } from './next-elevation.ts';
import { twin } from './twin.ts';

export const plugins = [twin, above, below];
