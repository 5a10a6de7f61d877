import type { Field, ScanInfo, Sweep } from '@echosift/model';
import type * as z from 'zod';
import type { Declaration, Plugin, Reporter } from './plugin.ts';
import type { Explanation } from './step.ts';

/** What went into and came out of a step that gave the pipeline a field of classes. */
export interface Decision {
  /** The pipeline's name for that field. */
  readonly output: string;
  readonly step: string;
  readonly inputs: ReadonlyMap<string, Field>;
  readonly outputs: ReadonlyMap<string, Field>;
  /** The step's explanation of its result at one gate, if it offers one. */
  explain(gateIndex: number): Explanation | undefined;
}

/** A sweep after the pipeline: the fields read, then the pipeline's outputs. */
export interface ResultSweep extends Sweep {
  /** Its place in the input, from 0. */
  readonly index: number;
  /** Which fields the pipeline made. None on a sweep that lacks its inputs. */
  readonly outputs: readonly string[];
  /** The output whose classes masked this sweep's moments. Absent when they were not masked. */
  readonly maskedBy?: string;
  /** The fields read and the outputs, before `mask` or `carry: none` took anything away. Absent when neither did. */
  readonly unmasked?: ReadonlyMap<string, Field>;
  /** Empty unless asked for. */
  readonly decisions: readonly Decision[];
}

/** How an output was made. Every output file records it. */
export interface Provenance {
  /** Such as `echosift 1.0.0`. */
  readonly software: string;
  readonly pipelineName: string;
  /** The resolved pipeline as YAML, with every option that was in force. */
  readonly pipeline: string;
  /** YAML: each step's record, such as its rule set. Empty when no step has one. */
  readonly records: string;
  /** The input files' names, without their folders. */
  readonly inputs: readonly string[];
  /**
   * Identifies the scan by site and time. A file that holds this text is recognised as our output even without
   * a receipt.
   */
  readonly scanId?: string;
  /**
   * The damage found in the input, one sentence for each loss. The list grows as sweeps are read, so record it
   * in `finish`.
   */
  readonly damage?: readonly string[];
}

export interface WriterContext extends Reporter {
  readonly scan: ScanInfo;
  readonly provenance: Provenance;
  /**
   * Where to write the output whose name ends in `suffix`, such as `.nc`. The path is temporary: the file
   * gets its name when every writer has finished, and is removed when anything fails.
   */
  createPath(suffix: string): string;
}

/** One scan being written. Equal input must give equal bytes, so it records no clock time. */
export interface ScanWriter {
  write(sweep: ResultSweep): void | Promise<void>;
  finish(): void | Promise<void>;
  /** Closes open files after a failure. */
  abort?(): void | Promise<void>;
}

export interface WriterDeclaration<Schema extends z.ZodObject> extends Declaration<Schema> {
  /** Ask for each sweep's `decisions`. They cost time and memory. */
  readonly needsDecisions?: boolean;
  open(options: z.output<Schema>, context: WriterContext): ScanWriter | Promise<ScanWriter>;
}

export type WriterPlugin = Plugin<'writer'> & WriterDeclaration<z.ZodObject>;

/** `--format NAME` selects the writer called `write/NAME`. */
export function defineWriter<Schema extends z.ZodObject>(
  declaration: WriterDeclaration<Schema>,
): WriterPlugin {
  return { ...declaration, kind: 'writer' };
}
