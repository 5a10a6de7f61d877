import { plugins as cfradial } from '@echosift/cfradial';
import { plugins as cinrad } from '@echosift/cinrad';
import { plugins as clutterFilter } from '@echosift/clutter-filter';
import type { Plugin } from '@echosift/core';
import { plugins as customIq } from '@echosift/custom-iq';
import { plugins as dorade } from '@echosift/dorade';
import { plugins as edge } from '@echosift/edge';
import { plugins as evaluate } from '@echosift/evaluate';
import { plugins as furuno } from '@echosift/furuno';
import { plugins as fuzzy } from '@echosift/fuzzy';
import { plugins as gamic } from '@echosift/gamic';
import { plugins as html } from '@echosift/html';
import { plugins as imd } from '@echosift/imd';
import { plugins as iris } from '@echosift/iris';
import { plugins as iwrf } from '@echosift/iwrf';
import { plugins as kdp } from '@echosift/kdp';
import { plugins as metoffice } from '@echosift/metoffice';
import { plugins as metranet } from '@echosift/metranet';
import { plugins as moments } from '@echosift/moments';
import { plugins as nexrad } from '@echosift/nexrad';
import { plugins as odim } from '@echosift/odim';
import { plugins as plot } from '@echosift/plot';
import { plugins as qc } from '@echosift/qc';
import { plugins as radarkit } from '@echosift/radarkit';
import { plugins as rainbow } from '@echosift/rainbow';
import { plugins as rvp } from '@echosift/rvp';
import { plugins as sweeps } from '@echosift/sweeps';
import { plugins as texture } from '@echosift/texture';
import { plugins as trees } from '@echosift/trees';
import { plugins as uf } from '@echosift/uf';
import { plugins as velocity } from '@echosift/velocity';
import { autoWriter } from './auto-writer.ts';

export const BUILT_IN_PLUGINS: readonly Plugin[] = [
  // Readers are asked from the last to the first, and CfRadial's takes any container that is too damaged to tell.
  ...cfradial,
  ...odim,
  ...gamic,
  ...edge,
  ...imd,
  // These two have formats without a magic number, so the others are asked first.
  ...furuno,
  ...metranet,
  ...metoffice,
  ...dorade,
  ...nexrad,
  ...iris,
  ...rainbow,
  ...cinrad,
  ...uf,
  ...iwrf,
  ...rvp,
  ...radarkit,
  ...customIq,
  ...clutterFilter,
  ...moments,
  ...kdp,
  ...texture,
  ...sweeps,
  ...fuzzy,
  ...trees,
  ...qc,
  ...velocity,
  ...evaluate,
  autoWriter,
  ...plot,
  ...html,
];
