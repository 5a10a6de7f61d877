import type { Band, ScanInfo, Sweep } from '@echosift/model';
import type * as z from 'zod';
import type { Faults } from '../settings/faults.ts';
import type { Setting } from '../settings/setting.ts';
import type { Declaration, Plugin, PluginKind, Reporter } from './plugin.ts';
import type { InputValues, OutputValues, Ports } from './ports.ts';

/** The scan that a step is working on. */
export interface ScanContext extends Reporter {
  readonly scan: ScanInfo;
  /** From the radar's profile or the file; undefined when neither says. */
  readonly band?: Band;
  /** The scan's files; none for arrays in memory. */
  readonly paths?: readonly string[];
}

/** How a sweep was measured. */
export type SweepParameters = Pick<Sweep, 'geometry' | 'nyquistMps' | 'prtS' | 'instrument' | 'platform'>;

/** The neighbouring sweep that an input was taken from. */
export interface SourceSweep extends SweepParameters {
  readonly sweepIndex: number;
}

/** The sweep that a step is working on. */
export interface StepContext extends ScanContext, SweepParameters {
  /** By the name of each input that came from a neighbouring sweep. */
  readonly sources?: Readonly<Record<string, SourceSweep>>;
  /** The sweep's place in the scan, from 0. */
  readonly sweepIndex?: number;
  /** The outputs that a later step or the pipeline's `outputs` read. The step may leave out the others. */
  readonly wanted: ReadonlySet<string>;
}

/** How a step came to its result at one gate. */
export interface Explanation {
  readonly tables: readonly {
    readonly columns: readonly string[];
    readonly rows: readonly (readonly (string | number)[])[];
  }[];
  readonly verdict: string;
}

/** A step's work on one scan, with the state that it keeps from sweep to sweep. */
export interface StepSession<Inputs extends Ports = Ports, Outputs extends Ports = Ports> {
  /** Called for every sweep that has the required inputs, in the file's order, whichever sweeps are selected. */
  run(
    inputs: InputValues<Inputs>,
    context: StepContext,
  ): OutputValues<Outputs> | Promise<OutputValues<Outputs>>;
  /** Called once, after the last sweep. `isComplete` is false when the run failed or was stopped. */
  end?(isComplete: boolean): void | Promise<void>;
}

/** What a step that keeps state does on each scan. */
export interface ScanWork<Inputs extends Ports = Ports, Outputs extends Ports = Ports, Finding = unknown> {
  /** Called for every sweep that has the required inputs, before the step runs on any. */
  survey?(inputs: InputValues<Inputs>, context: StepContext): Finding | Promise<Finding>;
  /** `findings` holds what `survey` returned, in the file's order. */
  start(
    findings: readonly Finding[],
    context: ScanContext,
  ): StepSession<Inputs, Outputs> | Promise<StepSession<Inputs, Outputs>>;
}

/** A step with its options applied, ready for any number of sweeps. */
export interface ConfiguredStep<Inputs extends Ports = Ports, Outputs extends Ports = Ports> {
  readonly inputs: Inputs;
  /** The first is what the step's bare name means in a pipeline. */
  readonly outputs: Outputs;
  /** Optional inputs of which a sweep must have at least one, or the step is skipped there. */
  readonly needsOneOf?: readonly string[];
  /**
   * Inputs that the pipeline wires but that are not needed with these options. They cause no error, and are not
   * computed.
   */
  readonly unused?: readonly string[];
  /**
   * Whatever the result depends on besides options and inputs, such as a rule set's content, as plain
   * data. It is written into each output, and steps are shared only when it is equal.
   */
  readonly record?: unknown;
  /** Present when the step keeps state through a scan. The engine then calls it in place of `run`. */
  readonly perScan?: ScanWork<Inputs, Outputs>;
  run(
    inputs: InputValues<Inputs>,
    context: StepContext,
  ): OutputValues<Outputs> | Promise<OutputValues<Outputs>>;
  /** `gateIndex` is an index into the inputs' values. */
  explain?(inputs: InputValues<Inputs>, gateIndex: number, context: StepContext): Explanation;
}

/** What a step may use while the pipeline is checked, before any data is read. */
export interface StepSetup {
  /** The step's options as written, each with its place. */
  readonly settings: Setting;
  /** Names of the inputs that the pipeline wires. */
  readonly wired: readonly string[];
  /** Report every fault here. All are shown to the user at once. */
  readonly faults: Faults;
  /** The registered plugins of a kind. */
  plugins<Found extends Plugin>(kind: Found['kind']): readonly Found[];
  /** The bytes of the file that a setting names, relative to where that was written. It reports a fault if it cannot. */
  readFile(path: Setting): Uint8Array | undefined;
  /** The YAML that a setting names: a path, or a name in that folder of the shipped pipelines. It reports a fault if it cannot. */
  readSettings(nameOrPath: Setting, folder: string): Setting | undefined;
}

export type StepKind = Extract<PluginKind, 'step' | 'moment-estimator' | 'kdp-filter' | 'labels'>;

/** Any plugin that can follow `use:` and is not a reader. */
export interface StepPlugin extends Plugin<StepKind> {
  /** Absent when the ports depend on the options. */
  readonly inputs?: Ports;
  readonly outputs?: Ports;
  /** Its result on one sweep may depend on the other sweeps of the scan. */
  readonly keepsState?: boolean;
  /** Undefined after reporting a fault. */
  configure(options: unknown, setup: StepSetup): ConfiguredStep | undefined;
}

export interface StepDeclaration<Schema extends z.ZodObject, Inputs extends Ports, Outputs extends Ports>
  extends Declaration<Schema> {
  readonly inputs: Inputs;
  /** The first is what the step's bare name means in a pipeline. */
  readonly outputs: Outputs;
  /** Optional inputs of which a sweep must have at least one, or the step is skipped there. */
  readonly needsOneOf?: readonly (keyof Inputs & string)[];
  /** Called for each sweep that has the required inputs. It must not change them. */
  run(
    inputs: InputValues<Inputs>,
    options: z.output<Schema>,
    context: StepContext,
  ): OutputValues<Outputs> | Promise<OutputValues<Outputs>>;
}

export function defineStep<Schema extends z.ZodObject, Inputs extends Ports, Outputs extends Ports>(
  declaration: StepDeclaration<Schema, Inputs, Outputs>,
): StepPlugin {
  const { run, needsOneOf, ...declared } = declaration;
  const { inputs, outputs } = declared;
  return {
    ...declared,
    kind: 'step',
    configure: (options: z.output<Schema>): ConfiguredStep<Inputs, Outputs> => ({
      inputs,
      outputs,
      needsOneOf,
      run: (values, context) => run(values, options, context),
    }),
  };
}

export interface ConfigurableStepDeclaration<
  Schema extends z.ZodObject,
  Inputs extends Ports,
  Outputs extends Ports,
> extends Declaration<Schema> {
  /** Give the ports that do not depend on the options here too, so that `echosift plugins` can show them. */
  readonly inputs?: Inputs;
  readonly outputs?: Outputs;
  /** Set it when `configure` gives a step with `perScan`. */
  readonly keepsState?: boolean;
  /** Called once, while the pipeline is checked. Undefined after reporting a fault. */
  configure(options: z.output<Schema>, setup: StepSetup): ConfiguredStep<Inputs, Outputs> | undefined;
}

/** For a step whose ports depend on its options, or that reads a file or uses other plugins. */
export function defineConfigurableStep<
  Schema extends z.ZodObject,
  Inputs extends Ports,
  Outputs extends Ports,
>(declaration: ConfigurableStepDeclaration<Schema, Inputs, Outputs>): StepPlugin {
  return { ...declaration, kind: 'step' };
}
