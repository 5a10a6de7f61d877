import type { RunnerHost } from '@echosift/runner/host';
import type { Task } from '@echosift/runner/pool/task';
import type { ComparedPart, CompareJob } from './compare/compare-scan.ts';
import type { ScanReport } from './scans/scan-report.ts';

/** What a study needs from the program around it. The study itself names no plugin. */
export interface StudyHost<Picture = unknown> extends RunnerHost {
  /** The names of the plugins that give moments from I/Q, and of those behind each kind of `labels`. */
  readonly pluginNames: Readonly<
    Record<'moments' | 'fieldLabels' | 'regionLabels' | 'wholeScanLabels', string>
  >;
  /** The labels of `stats` and `fit` when none are named. */
  readonly defaultLabels: string;
  /** It calls `compareScan` with the host's way to draw a sweep. */
  readonly compareTask: Task<CompareJob, ScanReport<ComparedPart<Picture>>>;
}
