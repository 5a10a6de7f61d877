import type { Host } from '@echosift/core/engine';

/** What the runner needs from the program around it. The runner itself names no plugin. */
export interface RunnerHost extends Host {
  /** The script that worker threads load. It exports `poolTask`, `queueJob` and `rayTask`. */
  readonly threadsFile: string;
  /** The pipeline that runs when none is named. */
  readonly defaultPipeline: string;
  /** Whether outputs may be written at this path. Without it, they may anywhere. */
  mayWrite?(path: string): boolean;
}
