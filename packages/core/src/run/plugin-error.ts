import { InputError } from '@echosift/model';
import type { StepEvent } from '../contracts/listener.ts';
import type { CallableHooks } from '../hooks.ts';
import { OutputError } from './output-error.ts';

/** A plugin threw, or broke its contract. */
export class PluginError extends Error {
  override readonly name = 'PluginError';
  readonly plugin: string;
  readonly step: string;
  readonly file: string;
  readonly sweepIndex: number | undefined;

  constructor({ scan, step, plugin, sweepIndex }: StepEvent, cause: unknown) {
    const sweep = sweepIndex === undefined ? '' : `sweep ${sweepIndex}: `;
    const reason = cause instanceof Error ? cause.message : String(cause);
    super(`${scan.label}: ${sweep}step "${step}" (plugin ${plugin}) failed: ${reason}`, { cause });
    this.plugin = plugin;
    this.step = step;
    this.file = scan.label;
    this.sweepIndex = sweepIndex;
  }
}

/** Calls a plugin between the step hooks. Any error but one of input or output is reported as the plugin's. */
export async function callPlugin<Result>(
  hooks: CallableHooks,
  event: StepEvent,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  hooks.stepStart.call(event);
  const startMs = performance.now();
  try {
    return await work();
  } catch (error) {
    const isExplained = [InputError, OutputError, PluginError].some((type) => error instanceof type);
    throw isExplained ? error : new PluginError(event, error);
  } finally {
    hooks.stepEnd.call({ ...event, durationMs: performance.now() - startMs });
  }
}
