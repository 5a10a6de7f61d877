import type * as z from 'zod';

export const PLUGIN_KINDS = [
  'reader',
  'moment-estimator',
  'kdp-filter',
  'step',
  'membership',
  'rule-set',
  'aggregator',
  'defuzzifier',
  'labels',
  'writer',
  'listener',
] as const;

export type PluginKind = (typeof PLUGIN_KINDS)[number];

/** What every kind of plugin declares. Validation, `echosift plugins` and the reference come from it. */
export interface Declaration<Schema extends z.ZodType = z.ZodType> {
  /** What a pipeline calls it, such as `kdp/least-squares`. It replaces a built-in of the same name. */
  readonly name: string;
  /** One line. */
  readonly description: string;
  readonly citation?: string;
  /** A few lines that show it in use, as a pipeline's YAML would. `echosift plugins NAME` prints them. */
  readonly example?: string;
  /** Give each option a `.describe(...)`, and a default where one makes sense. */
  readonly options?: Schema;
}

export interface Plugin<Kind extends PluginKind = PluginKind> extends Declaration {
  readonly kind: Kind;
}

/** Tells the user something. The same words are said once for each file. */
export interface Reporter {
  /** Something that may make the result other than the user expects. */
  warn(message: string): void;
  /** Something worth knowing. */
  note(message: string): void;
}
