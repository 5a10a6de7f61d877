import type { Plugin } from '@echosift/core';
import { classify } from './classify.ts';
import { AGGREGATORS } from './methods/aggregators.ts';
import { DEFUZZIFIERS } from './methods/defuzzifiers.ts';
import { MEMBERSHIPS } from './methods/memberships.ts';

export const plugins: readonly Plugin[] = [classify, ...MEMBERSHIPS, ...AGGREGATORS, ...DEFUZZIFIERS];
