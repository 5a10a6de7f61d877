import type { ShownSweep } from '@echosift/html/page';
import type { StudyHost } from '@echosift/study/host';
import { HOST } from '../host/host.ts';
import { COMPARE_SCAN } from './tasks.ts';

/** Pipelines are resolved once for each host, so every study gets its own, and sees files as they are now. */
export function createStudyHost(): StudyHost<ShownSweep> {
  return {
    ...HOST,
    pluginNames: {
      moments: 'moments/pulse-pair',
      fieldLabels: 'labels/field',
      regionLabels: 'labels/regions',
      wholeScanLabels: 'labels/whole-scan',
    },
    defaultLabels: 'doppler-filter',
    compareTask: COMPARE_SCAN,
  };
}
