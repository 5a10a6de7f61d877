import type { Sweep } from '@echosift/model';
import type { Declaration, Plugin } from './plugin.ts';
import type { ReadReporter } from './reader.ts';
import type { ResultSweep } from './writer.ts';

/** Identifies a scan. Every event of one scan has the same object, so it can be the key of a `WeakMap`. */
export interface ScanHandle extends ReadReporter {
  /** For messages: the file's path, or the first file's with the number of others. */
  readonly label: string;
  /** The damage that has been reported so far. */
  readonly damageFound: readonly string[];
}

export interface StepEvent {
  readonly scan: ScanHandle;
  readonly step: string;
  readonly plugin: string;
  /** Absent while a file is opened or finished. */
  readonly sweepIndex?: number;
}

export interface Message {
  readonly scan: ScanHandle;
  readonly level: 'warning' | 'note';
  readonly text: string;
}

export interface Hook<Event> {
  tap(name: string, listen: (event: Event) => void): void;
}

/** The life cycle of a run. Hooks only observe: data moves along the graph's edges. */
export interface Hooks {
  readonly pipelineResolved: Hook<{ readonly name: string }>;
  /** A sweep as it was read, also one that is not selected. */
  readonly sweepRead: Hook<{ readonly scan: ScanHandle; readonly sweep: Sweep }>;
  readonly stepStart: Hook<StepEvent>;
  readonly stepEnd: Hook<StepEvent & { readonly durationMs: number }>;
  readonly sweepDone: Hook<{ readonly scan: ScanHandle; readonly sweep: ResultSweep }>;
  readonly fileDone: Hook<{ readonly scan: ScanHandle }>;
  readonly message: Hook<Message>;
  readonly error: Hook<{ readonly scan: ScanHandle; readonly error: unknown }>;
}

export interface ListenerDeclaration extends Omit<Declaration, 'options'> {
  /** Called once for each pipeline that is loaded. */
  listen(hooks: Hooks): void;
}

export type ListenerPlugin = Plugin<'listener'> & ListenerDeclaration;

/** A listener is active as soon as it is loaded, and needs no step in the pipeline. */
export function defineListener(declaration: ListenerDeclaration): ListenerPlugin {
  return { ...declaration, kind: 'listener' };
}
