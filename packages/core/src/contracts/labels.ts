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
  /** Fields that give the labels away: a pipeline that reads one scores better than it deserves. */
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

/** What the sweep lacks for these labels, in words. Undefined when it lacks nothing. */
export function lackedByLabels({ needs }: LabelBasis, { fields }: Sweep): string | undefined {
  const names = new Set([...fields.keys()].map((name) => name.toLowerCase()));
  const lacked = needs.filter((choice) => !choice.some((name) => names.has(name.toLowerCase())));
  return lacked.map((choice) => choice.join(' or ')).join('; ') || undefined;
}

/** A step from a scan to what its gates are known to be. `--labels NAME` selects `labels/NAME`. */
export function defineLabels<Schema extends z.ZodObject>(declaration: LabelsDeclaration<Schema>): StepPlugin {
  const { classes, basis, label, ...declared } = declaration;
  const configure = (options: z.output<Schema>): ConfiguredStep<typeof INPUTS, typeof OUTPUTS> => ({
    inputs: INPUTS,
    outputs: OUTPUTS,
    record: basis(options),
    async run({ scan }, context): Promise<{ labels: Field }> {
      const values = emptyValues(scan.geometry.rayCount * scan.geometry.gateCount);
      const lacked = lackedByLabels(basis(options), scan);
      if (lacked) context.note(`${declared.name} labels nothing on a sweep without ${lacked}`);
      else await label(scan, values, options, context);
      return { labels: { values, classes, unit: '1', description: OUTPUTS.labels.description } };
    },
  });
  return { ...declared, kind: 'labels', inputs: INPUTS, outputs: OUTPUTS, configure };
}
