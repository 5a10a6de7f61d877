import type { Band, EchoClass, Field, ScanInfo, Sweep } from '@echosift/model';
import type * as z from 'zod';
import type { Curve } from './membership.ts';
import type { Declaration } from './plugin.ts';
import type { Ports } from './ports.ts';
import type { ConfiguredStep, StepPlugin, StepSetup } from './step.ts';

/** Labelled gates of one sweep, or of one row of regions in it, in order of angle. */
export interface FitSample {
  readonly radar: string;
  /** The scan's first file. */
  readonly file: string;
  readonly sweep: number;
  /** The name of its regions, when it was labelled by regions. */
  readonly row?: string;
  /** The name of the altered copy that it comes from. It is absent for the scan as it was measured. */
  readonly copy?: string;
  readonly band?: Band;
  /** The weight of the whole sample, whatever its number of gates. It is 1 unless a recipe or a copy sets it. */
  readonly weight: number;
  /** For each gate, the code of one of the request's `classes`. */
  readonly labels: Uint8Array;
  /** The classifier's inputs at each gate, NaN where one is missing. An input that the sweep lacks is left out. */
  readonly inputs: Readonly<Record<string, Float32Array>>;
}

export interface FitRequest {
  readonly samples: readonly FitSample[];
  /** The classes of the labels. Those marked `removed` are to be found, and the others kept. */
  readonly classes: readonly EchoClass[];
  /** One sentence on what the samples are, for the file. */
  readonly description: string;
  /** The same samples and seed must give the same file. */
  readonly seed: number;
  /** From 0 to 1, as a mean over the samples. It is absent when the user sets no limit. */
  readonly maxWeatherLost?: number;
  /** Settings of the user for this fitter. It throws on a value that it cannot use. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Await it often, with the share that is done. It reports progress, and throws when the fit is aborted. */
  progress(shareDone: number): Promise<void>;
}

export interface FittedModel {
  /** The margin at each gate of a sample, which need not have been in the fit. */
  computeMargins(sample: FitSample): Float32Array | Promise<Float32Array>;
  /** The text of the file. `comment` holds its scores, and may be left out if the format has no place for it. */
  format(comment: string): string;
}

/** A scan in memory with the labels of some of its sweeps, by their numbers. */
export interface LabelledVolume {
  readonly info: ScanInfo;
  readonly sweeps: readonly Sweep[];
  readonly labels: ReadonlyMap<number, Field>;
}

/** An altered scan for data augmentation, such as one with fewer moments or coarser gates. */
export interface ScanCopy {
  readonly name: string;
  /** It multiplies the weight of the scan's samples. By default it is 1. */
  readonly weight?: number;
  /** Each labelled sweep keeps its number. Sweeps after the last labelled one may be left out. */
  readonly sweeps: readonly Sweep[];
  /** The copy's own labels. By default a gate has the label of the nearest gate of the original. */
  readonly labels?: ReadonlyMap<number, Field>;
}

/** Lets `fit` train a classifier on labelled scans. */
export interface Fitter {
  /** The step's option that takes the path of the fitted file, such as `rules`. */
  readonly option: string;
  /** Such as `.yaml`. */
  readonly fileEnding: string;
  fit(request: FitRequest): Promise<FittedModel>;
  /** The pipeline is run on each copy as well. Copies are learnt from, and never scored. */
  makeCopies?(scan: LabelledVolume, request: Pick<FitRequest, 'seed' | 'options'>): Iterable<ScanCopy>;
}

/** The membership curve of one input for one class. `stats` draws it over that input's histograms. */
export interface InputCurve {
  readonly input: string;
  readonly class: EchoClass;
  /** Present when the curve is piecewise linear. */
  readonly corners?: Curve;
  /** From 0 to 1. */
  degree(value: number): number;
}

/**
 * A step with an output of classes and a field called `margin`. The margin runs from -1 to 1, and is
 * above 0 where a gate is removed. Every such step gets ROC curves, `stats` and `explain`.
 */
export interface ConfiguredClassifier<Inputs extends Ports = Ports, Outputs extends Ports = Ports>
  extends ConfiguredStep<Inputs, Outputs> {
  readonly fitter?: Fitter;
  listCurves?(band?: Band): readonly InputCurve[] | Promise<readonly InputCurve[]>;
}

export interface ClassifierDeclaration<
  Schema extends z.ZodObject,
  Inputs extends Ports,
  Outputs extends Ports,
> extends Declaration<Schema> {
  /** Called once, while the pipeline is checked. It returns undefined after reporting a fault. */
  configure(options: z.output<Schema>, setup: StepSetup): ConfiguredClassifier<Inputs, Outputs> | undefined;
}

export const MARGIN_OUTPUT = 'margin';

export function isClassifier(step: ConfiguredStep | undefined): step is ConfiguredClassifier {
  const outputs = step?.outputs ?? {};
  return (
    outputs[MARGIN_OUTPUT]?.type === 'field' && Object.values(outputs).some(({ type }) => type === 'classes')
  );
}

/** For a classifier that can be fitted or has curves to show. Any other step with those outputs is one too. */
export function defineClassifier<Schema extends z.ZodObject, Inputs extends Ports, Outputs extends Ports>(
  declaration: ClassifierDeclaration<Schema, Inputs, Outputs>,
): StepPlugin {
  const configure: StepPlugin['configure'] = (options, setup) => {
    const step = declaration.configure(options as z.output<Schema>, setup);
    if (step && !isClassifier(step))
      throw new Error(`a classifier needs an output of classes, and a field called "${MARGIN_OUTPUT}"`);
    return step;
  };
  return { ...declaration, kind: 'step', configure };
}
