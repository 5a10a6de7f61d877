import type { Plugin } from '@echosift/core';
import { finiteDifference, leastSquares } from './plain-filters.ts';
import { spline } from './spline.ts';
import { iterativeFir, lanczos, vulpiani } from './window-filters.ts';

export const plugins: readonly Plugin[] = [
  leastSquares,
  finiteDifference,
  lanczos,
  iterativeFir,
  vulpiani,
  spline,
];
