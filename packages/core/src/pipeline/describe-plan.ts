import { Document, visit } from 'yaml';
import type { Provenance } from '../contracts/writer.ts';
import type { Choice, Plan, ResolvedPipeline } from './plan.ts';

const SHORT_COLLECTION_ITEMS = 8;

function listSources(choices: ReadonlyMap<string, Choice>): Record<string, string | string[]> {
  const written = (choice: Choice): string | string[] =>
    choice.length === 1 ? choice[0].text : choice.map(({ text }) => text);
  return Object.fromEntries([...choices].map(([name, choice]) => [name, written(choice)]));
}

/** The plan as a pipeline of its own, with no `extends` and every option spelt out. */
export function toPipelineData(plan: Plan, description?: string): object {
  const steps = plan.nodes.map(({ name, use, inputs, options }) => [
    name,
    {
      use,
      in: inputs.size > 0 ? listSources(inputs) : undefined,
      with: Object.keys(options).length > 0 ? options : undefined,
    },
  ]);
  return {
    version: 1,
    description,
    steps: Object.fromEntries(steps),
    carry: plan.carry?.text ?? 'none',
    outputs: listSources(plan.outputs),
    mask: plan.mask,
  };
}

export function collectStepRecords(plan: Plan): Record<string, unknown> {
  const records = plan.nodes.map(({ name, work }) => [name, work?.step.record]);
  return Object.fromEntries(records.filter(([, record]) => record !== undefined));
}

export function buildProvenance(
  pipeline: ResolvedPipeline,
  plan: Plan,
  inputs: readonly string[],
): Provenance {
  const steps = collectStepRecords(plan);
  const hasRecords = Object.keys(steps).length > 0 || pipeline.profileData !== undefined;
  return {
    software: pipeline.software,
    pipelineName: pipeline.name,
    pipeline: toYaml(toPipelineData(plan, pipeline.description)),
    records: hasRecords ? toYaml({ steps, radar: pipeline.profileData }) : '',
    inputs,
  };
}

/** YAML with short lists of plain values on one line, as people write them. */
export function toYaml(data: unknown): string {
  const document = new Document(data, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_key, list) {
      const isPlain = (item: unknown): boolean =>
        typeof item === 'object' && item !== null && !('items' in item);
      list.flow = list.items.length <= SHORT_COLLECTION_ITEMS && list.items.every(isPlain);
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
