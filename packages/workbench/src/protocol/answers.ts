// What the server tells the page. A `path` is as the user would type it, and a `name` is relative to the output folder.
import type { Geometry } from '@echosift/core';
import type { ClassColour, ColourScale, Extent } from '@echosift/drawing';
import type { Region } from '@echosift/regions';
import type { GateExplanation } from '@echosift/study/explain-gate';
import type { Table } from '@echosift/study/table';

export interface Notice {
  readonly level: 'error' | 'warning' | 'note';
  readonly text: string;
}

/** How the notice starts that says why a pipeline made nothing of the sweep. */
export const LACKS_INPUTS = 'This sweep';

export interface ListedScan {
  /** The real path of its first file. */
  readonly id: string;
  readonly title: string;
  readonly paths: readonly string[];
  /** Its regions file, or the one that it would get. */
  readonly regionsName: string;
  /** Present when that file exists. */
  readonly saved?: { readonly path: string; readonly regions: readonly Region[] };
}

export interface Suggestion {
  readonly name: string;
  readonly description?: string;
}

export interface Vocabulary {
  readonly pipelineSchema: unknown;
  readonly ruleSetSchema: unknown;
  readonly plugins: readonly (Suggestion & Readonly<Record<'inputs' | 'options', readonly Suggestion[]>>)[];
}

export interface Session {
  readonly software: string;
  readonly outputFolder: string;
  /** Tells this folder's unsaved work from that of others. */
  readonly storageKey: string;
  readonly inputs: readonly string[];
  /** The words of `--radar` and `--plugin`, as the command line had them. */
  readonly flags: readonly string[];
  readonly startPipeline: string;
  readonly pipelines: readonly string[];
  readonly ruleSets: readonly string[];
  readonly scans: readonly ListedScan[];
  readonly labelClasses: readonly ClassColour[];
  readonly notices: readonly Notice[];
  readonly vocabulary: Vocabulary;
}

export interface EditorFault {
  readonly document: 'pipeline' | 'model';
  /** From 1. Both are absent for a fault in another file, which the message then names. */
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

export interface GraphStep {
  readonly name: string;
  readonly use: string;
  readonly reads: readonly string[];
  readonly outputs: readonly string[];
  /** The picture of its first field. */
  readonly picture?: string;
}

/** A file as it is saved or shipped, before the user's edits. */
export interface Original {
  readonly name: string;
  readonly text: string;
}

export interface ModelOriginal extends Original {
  readonly origin: string;
  readonly isRuleSet: boolean;
}

/** The user's pipeline. After a fault, only `pipeline` and `faults` are sure to be there. */
export interface ArmView {
  readonly pipeline: Original;
  readonly model?: ModelOriginal;
  readonly faults: readonly EditorFault[];
  readonly steps?: readonly GraphStep[];
  /** The settings of `--set` that apply to it. */
  readonly settings: readonly string[];
  readonly classifier?: {
    readonly step: string;
    /** The option that takes its file. */
    readonly option: string;
    readonly use: string;
    /** Options of the step that are laid over its rule set. */
    readonly overrides: readonly string[];
    /** The step's own option of that name. */
    readonly threshold?: number;
  };
}

/** With `classes`, each code is a class. Otherwise 0 is no value, and code `c` is `least + (c - 1) * step`. */
export interface Layer {
  readonly unit: string;
  readonly least: number;
  readonly step: number;
  readonly codes: Uint8Array | Uint16Array;
  readonly classes?: readonly ClassColour[];
  readonly scale?: ColourScale;
}

export interface PictureChoice {
  readonly id: string;
  readonly title: string;
  readonly group: string;
}

export interface SweepView {
  readonly scan: string;
  readonly index: number;
  readonly geometry: Geometry;
  readonly extent: Extent;
}

/** Stands for the classifier's score among its inputs. */
export const SCORE_SPREAD = 'the score';

/** How one input of the classifier is spread over the gates of each label, or over all echo. */
export interface Spread {
  readonly input: string;
  readonly unit: string;
  readonly groups: readonly { readonly label?: string; readonly quantiles: Float32Array }[];
}

/** Shares from 0 to 1, as means over the rows. Each is null without rows of its kind. */
export interface ArmScore {
  readonly weatherLost: number | null;
  readonly nonWeatherRemoved: number | null;
}

export interface RowScore {
  readonly scan: string;
  readonly sweep: number;
  readonly name: string;
  readonly class: string;
  readonly gates: number;
  /** The share that each arm removed. */
  readonly removed: readonly (number | null)[];
}

export interface Scores {
  /** The user's arm, then the other. */
  readonly arms: readonly ArmScore[];
  readonly rows: readonly RowScore[];
}

export interface View {
  readonly arm: ArmView;
  readonly notices: readonly Notice[];
  /** The steps that were run for this answer, and not taken from earlier ones. */
  readonly stepsRun: readonly string[];
  /** All that follows is absent when the scan cannot be read. */
  readonly scan?: { readonly subtitle: string; readonly band?: string; readonly sweeps: readonly string[] };
  readonly sweep?: SweepView;
  readonly choices?: readonly PictureChoice[];
  /** By the picture's id. One that this sweep lacks is left out. */
  readonly layers?: Readonly<Record<string, Layer | undefined>>;
  readonly explanation?: GateExplanation;
  readonly spreads?: readonly Spread[];
  readonly scores?: Scores;
}

export type SaveAnswer =
  | { readonly path: string; readonly name: string; readonly text: string; readonly realPath: string }
  /** Nothing was written. To replace the file, ask again with this digest. */
  | { readonly path: string; readonly existing: string };

/** The lines of a fit's answer: its progress, and then one of the other two. */
export type FitEvent =
  | { readonly stage: string; readonly shareDone: number }
  | { readonly text: string; readonly tables: readonly Table[]; readonly warnings: readonly string[] }
  | { readonly error: string };
