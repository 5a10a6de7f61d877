import { InputError, type Message } from '@echosift/core';
import { OutputError, PluginError } from '@echosift/core/engine';
import { type Log, logMessage } from '../log.ts';
import { TimeLimitError } from '../pool/time-limit.ts';

export interface Failure {
  readonly message: string;
  /** `input` and `plugin` fail again if tried again; `output` would fail for every scan; `system` may pass. */
  readonly cause: 'input' | 'plugin' | 'output' | 'system';
  readonly stack?: string;
}

/** For each field of classes, the number of gates in each class. */
export type ClassCounts = Record<string, Record<string, number>>;

/** What became of one scan, as plain data. */
export interface ScanOutcome {
  /** `skipped` was done before; `stopped` was interrupted and wrote nothing. */
  readonly status: 'done' | 'skipped' | 'failed' | 'stopped';
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly messages: readonly Pick<Message, 'level' | 'text'>[];
  readonly classes: ClassCounts;
  /** By step, with its plugin. */
  readonly timingsMs: Readonly<Record<string, number>>;
  readonly failure?: Failure;
  /** What its inputs have lost, a sentence each. Absent or empty for a sound scan. */
  readonly damage?: readonly string[];
  /** The radar's name, or else its position. */
  readonly radar?: string;
  readonly startTimeMs?: number;
}

/** Fails a damaged scan in a strict run. */
export class DamagedScanError extends InputError {
  readonly damage: readonly string[];

  constructor(label: string, damage: readonly string[]) {
    super(label, `is damaged, which a strict run does not allow: ${damage.join('; ')}`);
    this.damage = damage;
  }
}

/** The codes of write errors that concern one name only, so that the batch can go on. */
const SINGLE_FILE_CODES = [undefined, 'EISDIR', 'ENAMETOOLONG', 'EFBIG'];

export function bareOutcome(status: ScanOutcome['status'], inputs: readonly string[]): ScanOutcome {
  return { status, inputs, outputs: [], messages: [], classes: {}, timingsMs: {} };
}

export function failedOutcome(inputs: readonly string[], error: unknown): ScanOutcome {
  if (error instanceof Error && error.name === 'AbortError') return bareOutcome('stopped', inputs);
  const message = error instanceof Error ? error.message : String(error);
  const origin = error instanceof PluginError ? error.cause : error;
  const stack = origin instanceof Error ? origin.stack : undefined;
  const damage = error instanceof DamagedScanError ? error.damage : undefined;
  return {
    ...bareOutcome('failed', inputs),
    damage,
    failure: { message, cause: classifyCause(error), stack },
  };
}

function classifyCause(error: unknown): Failure['cause'] {
  if (error instanceof InputError) return 'input';
  if (error instanceof OutputError) return SINGLE_FILE_CODES.includes(error.code) ? 'input' : 'output';
  if (error instanceof TimeLimitError) return 'plugin';
  const isSystemCall = (cause: unknown): boolean => cause instanceof Error && 'syscall' in cause;
  return error instanceof PluginError && !isSystemCall(error.cause) ? 'plugin' : 'system';
}

export function logOutcome(outcome: ScanOutcome, file: string, log: Log, verbose = false): void {
  for (const message of outcome.messages) logMessage(log, file, message);
  const { failure, status, outputs } = outcome;
  if (failure) log.error({ file, stack: verbose ? failure.stack : undefined }, failure.message);
  else log.debug({ file, outputs }, status);
}
