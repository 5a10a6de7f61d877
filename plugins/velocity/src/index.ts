import type { Plugin } from '@echosift/core';
import { dealias } from './dealias/step.ts';
import { dualPrf } from './dual-prf.ts';

export const plugins: readonly Plugin[] = [dealias, dualPrf];
