import { type EchoClass, emptyValues, type Field, type Sweep } from '@echosift/model';
import type * as z from 'zod';
import type { Declaration } from './plugin.ts';
import { port } from './ports.ts';
import type { ConfiguredStep, StepContext, StepPlugin } from './step.ts';

const INPUTS = { scan: port.scan() };
const OUTPUTS = { labels: port.classes('Known class') };

/** The fields behind some labels. It is the `record` of their step. */
export interface LabelBasis {
  /** A sweep is labelled only if it has a field from each of these lists. */
  readonly needs: readonly (readonly string[])[];
  /** Fields from which the labels can be inferred. A pipeline that reads one gets an unfairly high score. */
  readonly madeFrom: readonly string[];
  /** When it is given, the pipelines under study see only the first field of each list that a sweep has. */
  readonly visible?: readonly (readonly string[])[];
}

export interface LabelsDeclaration<Schema extends z.ZodObject> extends Declaration<Schema> {
  /** Those marked `removed` are what a pipeline should find. The others are what it should keep. */
  readonly classes: readonly EchoClass[];
  basis(options: z.output<Schema>): LabelBasis;
  /** Writes the code of each gate's class into `codes`. A gate left as NaN is not scored. */
  label(
    sweep: Sweep,
    codes: Float32Array,
    options: z.output<Schema>,
    context: StepContext,
  ): void | Promise<void>;
}

/** Names the fields that the labels need and the sweep lacks. It returns undefined when none is missing. */
export function describeMissingLabelFields({ needs }: LabelBasis, { fields }: Sweep): string | undefined {
  const names = new Set([...fields.keys()].map((name) => name.toLowerCase()));
  const lacked = needs.filter((choice) => !choice.some((name) => names.has(name.toLowerCase())));
  return lacked.map((choice) => choice.join(' or ')).join('; ') || undefined;
}

/** Defines a step that gives each gate its known class. `--labels NAME` selects `labels/NAME`. */
export function defineLabels<Schema extends z.ZodObject>(declaration: LabelsDeclaration<Schema>): StepPlugin {
  const { classes, basis, label, ...declared } = declaration;
  const configure = (options: z.output<Schema>): ConfiguredStep<typeof INPUTS, typeof OUTPUTS> => ({
    inputs: INPUTS,
    outputs: OUTPUTS,
    record: basis(options),
    async run({ scan }, context): Promise<{ labels: Field }> {
      const values = emptyValues(scan.geometry.rayCount * scan.geometry.gateCount);
      const lacked = describeMissingLabelFields(basis(options), scan);
      if (lacked) context.note(`${declared.name} labels nothing on a sweep without ${lacked}`);
      else await label(scan, values, options, context);
      return { labels: { values, classes, unit: '1', description: OUTPUTS.labels.description } };
    },
  });
  return { ...declared, kind: 'labels', inputs: INPUTS, outputs: OUTPUTS, configure };
}
