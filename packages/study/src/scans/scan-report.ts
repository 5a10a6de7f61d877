import type { SweepSelection } from '@echosift/core/engine';
import { failedOutcome, type ScanOutcome } from '@echosift/runner/batch/outcome';
import type { PinnedOrder } from '@echosift/runner/pool/pipeline-order';

export const LABELS_STEP = 'labels';
export const LABELS_OUTPUT = 'KNOWN_CLASS';

/** One scan of a study, as plain data that a thread or a queue can take. */
export interface ScanJob {
  readonly inputs: readonly string[];
  readonly arms: readonly (PinnedOrder & { readonly name: string })[];
  /** The pipeline that gives the moments, and the labels if there are any. */
  readonly labelling: PinnedOrder;
  readonly sweeps: SweepSelection;
}

/** An arm that reads a field from which the labels were made. */
export interface LabelLeak {
  readonly arm: string;
  readonly field: string;
}

/** What became of one scan, as plain data. */
export interface ScanReport<Result> extends Pick<ScanOutcome, 'status' | 'inputs' | 'messages' | 'failure'> {
  /** Empty when the scan failed. */
  readonly results: readonly Result[];
  readonly leaks: readonly LabelLeak[];
  /** Arms that could not run on some labelled sweep, which then counts as kept. */
  readonly idleArms?: readonly string[];
}

export function reportFailure(inputs: readonly string[], error: unknown): ScanReport<never> {
  const { status, failure } = failedOutcome(inputs, error);
  return { status, inputs, messages: [], failure, results: [], leaks: [] };
}
