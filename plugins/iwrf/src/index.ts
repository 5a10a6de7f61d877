import type { Plugin } from '@echosift/core';

export const plugins: readonly Plugin[] = [];
