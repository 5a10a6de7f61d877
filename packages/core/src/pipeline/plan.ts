import type { Band } from '@echosift/model';
import type { Port } from '../contracts/ports.ts';
import type { ReaderPlugin } from '../contracts/reader.ts';
import type { ConfiguredStep, StepKind, StepPlugin } from '../contracts/step.ts';
import type { WriterPlugin } from '../contracts/writer.ts';
import type { CallableHooks } from '../hooks.ts';
import type { Registry } from '../registry.ts';
import type { Options } from '../settings/options.ts';
import type { Profile } from './schemas.ts';

export const AUTO_READER = 'read/auto';
export const STEP_KINDS: readonly StepKind[] = ['step', 'moment-estimator', 'kdp-filter', 'labels'];

/** One step of the graph. The reader's node has no `work`. */
export interface StepNode {
  readonly name: string;
  readonly use: string;
  readonly work?: { readonly plugin: StepPlugin; readonly step: ConfiguredStep };
  /** As a pipeline would write them, defaults included. */
  readonly options: Options;
  readonly inputs: ReadonlyMap<string, Choice>;
  /** Equal for steps that must give equal results, also in different pipelines. */
  readonly key: string;
}

/** An output of a step, or one field of an output that is a whole sweep. */
export interface Reference {
  readonly node: StepNode;
  readonly output: string;
  readonly field?: string;
  /** What it gives, as far as that is known before any data is read. */
  readonly port: Port;
  /** As written. */
  readonly text: string;
}

/** Alternative sources for one input. The first that a sweep has is used. */
export type Choice = readonly Reference[];

/** Removes from every moment the gates that are not of a kept class. */
export interface Mask {
  /** The output that holds the classes. */
  readonly by: string;
  readonly originals: boolean;
  readonly as: 'not-measured' | 'no-echo';
  readonly except: readonly string[];
  readonly also: readonly string[];
}

/** A checked graph, for one band. */
export interface Plan {
  readonly reader: StepNode;
  /** Every step after those that it reads. */
  readonly nodes: readonly StepNode[];
  readonly outputs: ReadonlyMap<string, Choice>;
  /** The output whose sweep gives the fields that are written beside the pipeline's outputs. */
  readonly carry?: Reference;
  /** For `carry: none`: the fields that were read are not written. */
  readonly outputsOnly?: boolean;
  readonly mask?: Mask;
}

export interface ReaderChoice {
  /** Those to ask whether they know a file. A reader that the pipeline names is not asked. */
  readonly readers: readonly { readonly plugin: ReaderPlugin; readonly options: Options }[];
  readonly byContent: boolean;
  /** Files that hold one sweep each are joined into volumes. */
  readonly joinsVolumes?: boolean;
}

/** A pipeline that has been checked whole and is ready to run. */
export interface ResolvedPipeline {
  readonly name: string;
  readonly description?: string;
  readonly software: string;
  readonly registry: Registry;
  readonly hooks: CallableHooks;
  readonly profile?: Profile;
  /** The profile as written. */
  readonly profileData?: unknown;
  readonly reading: ReaderChoice;
  readonly writers: ReadonlyMap<string, { readonly plugin: WriterPlugin; readonly options: Options }>;
  /** Changes when anything does that a result depends on: steps, options, rule sets, profile, plugin code, version. */
  readonly fingerprint: string;
  /** Settings that are allowed but probably not meant, each with its place. */
  readonly warnings: readonly string[];
  plan(band?: Band): Plan;
}

/** The nodes that these choices read, directly or not, each after those that it reads. */
export function listUpstreamSteps(choices: Iterable<Choice>): StepNode[] {
  const found = new Set<StepNode>();
  const visit = ({ node }: Reference): void => {
    if (found.has(node)) return;
    for (const choice of node.inputs.values()) choice.forEach(visit);
    found.add(node);
  };
  for (const choice of choices) choice.forEach(visit);
  return [...found];
}
