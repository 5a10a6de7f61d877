import type { Plugin } from '@echosift/core';
import { finiteDifference, leastSquares } from './plain-filters.ts';

export const plugins: readonly Plugin[] = [leastSquares, finiteDifference];
