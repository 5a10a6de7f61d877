import type { Plugin } from '@echosift/core';
import { blankRegions } from './blank-regions.ts';
import { dopplerFilter } from './labels/doppler-filter.ts';
import { fieldLabels } from './labels/field.ts';
import { regionLabels } from './labels/regions.ts';
import { truthLabels } from './labels/truth.ts';
import { wholeScan } from './labels/whole-scan.ts';

export const plugins: readonly Plugin[] = [
  dopplerFilter,
  fieldLabels,
  regionLabels,
  truthLabels,
  wholeScan,
  blankRegions,
];
