import type * as z from 'zod';
import type { InputValues, OutputValues, Ports } from './ports.ts';
import type {
  ConfiguredStep,
  ScanContext,
  ScanWork,
  StepContext,
  StepDeclaration,
  StepPlugin,
  StepSession,
} from './step.ts';

export interface ScanStepDeclaration<
  Schema extends z.ZodObject,
  Inputs extends Ports,
  Outputs extends Ports,
  Finding,
> extends Omit<StepDeclaration<Schema, Inputs, Outputs>, 'run'> {
  /**
   * Looks at every sweep that has the required inputs, before the step runs on any. Return a small summary:
   * it is kept until the scan ends. A survey costs a second reading of the scan and of the steps upstream.
   */
  survey?(
    inputs: InputValues<Inputs>,
    options: z.output<Schema>,
    context: StepContext,
  ): Finding | Promise<Finding>;
  /** Begins a scan. Keep the state in its local variables. `findings` holds what `survey` returned. */
  start(
    options: z.output<Schema>,
    context: ScanContext,
    findings: readonly Finding[],
  ): StepSession<Inputs, Outputs> | Promise<StepSession<Inputs, Outputs>>;
}

/** A step with a state of its own for each scan. Scans that run at the same time never share it. */
export function defineScanStep<
  Schema extends z.ZodObject,
  Inputs extends Ports,
  Outputs extends Ports,
  Finding = never,
>(declaration: ScanStepDeclaration<Schema, Inputs, Outputs, Finding>): StepPlugin {
  const { survey, start, needsOneOf, ...declared } = declaration;
  const { inputs, outputs } = declared;
  const configure = (options: z.output<Schema>): ConfiguredStep<Inputs, Outputs> => {
    const perScan: ScanWork<Inputs, Outputs, Finding> = {
      survey: survey && ((values, context) => survey(values, options, context)),
      start: (findings, context) => start(options, context, findings),
    };
    return {
      inputs,
      outputs,
      needsOneOf,
      perScan,
      run: (values, context) => runAsWholeScan(perScan, values, context),
    };
  };
  return { ...declared, kind: 'step', keepsState: true, configure };
}

/** For a caller that has one sweep and no engine. */
async function runAsWholeScan<Inputs extends Ports, Outputs extends Ports, Finding>(
  work: ScanWork<Inputs, Outputs, Finding>,
  inputs: InputValues<Inputs>,
  context: StepContext,
): Promise<OutputValues<Outputs>> {
  const session = await work.start(work.survey ? [await work.survey(inputs, context)] : [], context);
  let isComplete = false;
  try {
    const outputs = await session.run(inputs, context);
    isComplete = true;
    return outputs;
  } finally {
    await session.end?.(isComplete);
  }
}
