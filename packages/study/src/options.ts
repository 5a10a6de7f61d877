import type { Plugin } from '@echosift/core';
import type { SweepSelection } from '@echosift/core/engine';
import type { RegionsFile } from '@echosift/regions';
import type { Log } from '@echosift/runner/log';
import type { OnProgress } from '@echosift/runner/progress';

/** Some scans, and how they are labelled. */
export interface LabelOptions {
  /** Files or folders. They may be left out when regions files name their scans. */
  readonly inputs?: readonly string[];
  /** `doppler-filter`, `truth`, a labels plugin, a field of the files, a regions file, a folder of them, or the regions of one scan or several. */
  readonly labels?: string | RegionsFile | readonly RegionsFile[];
  /** Scans whose echo is all clutter. */
  readonly clearAir?: readonly string[];
  /** Scans whose echo is all weather. */
  readonly rain?: readonly string[];
  /** Show the pipelines only the fields that do not give the labels away. It is for `doppler-filter`. */
  readonly blind?: boolean;
  /** By default, the sweeps that the regions name, or else the lowest. */
  readonly sweeps?: SweepSelection;
}

/** What `compare`, `stats` and `fit` all take. */
export interface StudyOptions extends LabelOptions {
  /** The pipeline that a rule set is put into. By default it is one that has the rule set's inputs. */
  readonly pipeline?: string;
  /** A radar's profile: a shipped name or a path. */
  readonly radar?: string;
  /** `step.option=value`, or `{ 'step.option': value }`. The labels are the step `labels`. */
  readonly set?: readonly string[] | Readonly<Record<string, unknown>>;
  /** Plugins, or the files and npm packages that export them. With a plugin object, all work is done in this thread. */
  readonly plugins?: readonly (Plugin | string)[];
  /** The most threads to work in. By default it is 1. */
  readonly jobs?: number;
  /** Where to write the report. Nothing is written without it. */
  readonly output?: string;
  /** When it aborts, the work stops, nothing is written, and its reason is thrown. */
  readonly signal?: AbortSignal;
  readonly onProgress?: OnProgress;
  /** Receives notes, warnings and the failures of single scans. */
  readonly log?: Log;
  /** Log the stack of each failure. */
  readonly verbose?: boolean;
}

export function listSettings(set: StudyOptions['set'] = []): readonly string[] {
  if (Array.isArray(set)) return set;
  return Object.entries(set).map(([path, value]) => `${path}=${JSON.stringify(value)}`);
}

export function getSettingStep(setting: string): string {
  return setting.split(/[.=]/)[0].trim();
}
