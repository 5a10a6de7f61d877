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
  /** What the plugin does, in one line. */
  readonly description: string;
  readonly citation?: string;
  /**
   * A few lines of YAML that show it in use: entries of `steps` for a step, the key `writers` for a writer, and
   * a rule or keys of a rule set for a fuzzy method. `echosift plugins NAME` prints them.
   */
  readonly example?: string;
  /** Give each option a `.describe(...)`, and a default where one makes sense. */
  readonly options?: Schema;
}

export interface Plugin<Kind extends PluginKind = PluginKind> extends Declaration {
  readonly kind: Kind;
}

/** Sends messages to the user. A repeated message is shown once for each scan. */
export interface Reporter {
  /** Reports something that may make the result differ from what the user expects. */
  warn(message: string): void;
  /** Reports something that is worth knowing and needs no action. */
  note(message: string): void;
}
