import type { Plugin, PluginKind } from '@echosift/core';
import { optionSchemas } from '@echosift/core/engine';
import * as z from 'zod';
import { listReaderTrials, listWriterTrials } from './file-trials.ts';
import { listAggregatorTrials, listDefuzzifierTrials, listMembershipTrials } from './fuzzy-trials.ts';
import { listStepTrials } from './step-trials.ts';
import { type ContractOptions, check, type Trial } from './trial.ts';

type TrialMaker = (plugin: never, options: ContractOptions) => Trial[];

const TRIALS_BY_KIND: Readonly<Partial<Record<PluginKind, TrialMaker>>> = {
  step: listStepTrials,
  labels: listStepTrials,
  'moment-estimator': listStepTrials,
  'kdp-filter': listStepTrials,
  reader: listReaderTrials,
  writer: listWriterTrials,
  membership: listMembershipTrials,
  aggregator: listAggregatorTrials,
  defuzzifier: listDefuzzifierTrials,
};

/**
 * Checks what the engine relies on: the declaration, declared outputs, unchanged inputs and repeatable
 * results, also with missing values and on empty, one-gate and RHI sweeps. Throws with every violation.
 */
export async function checkPlugin(plugin: Plugin, options: ContractOptions = {}): Promise<void> {
  const violations: string[] = [];
  const trials = [
    createDeclarationTrial(plugin),
    ...(TRIALS_BY_KIND[plugin.kind]?.(plugin as never, options) ?? []),
  ];
  for (const { name, run } of trials) {
    try {
      await run();
    } catch (error) {
      violations.push(`- ${name}: ${error instanceof Error ? error.message : error}`);
    }
  }
  if (violations.length > 0)
    throw new Error([`${plugin.name} breaks its contract:`, ...violations].join('\n'));
}

function createDeclarationTrial(plugin: Plugin): Trial {
  const { name, description, kind, options } = plugin;
  return {
    name: 'its declaration',
    run(): void {
      check(/^\S+$/.test(name), 'the name must be one word, such as "group/name"');
      check(/^\S.*$/.test(description ?? ''), 'the description must be one line');
      const hasKeys = options === undefined || options instanceof z.ZodObject;
      check(hasKeys || kind === 'membership', 'the options must be a z.object');
      for (const [option, schema] of Object.entries(optionSchemas(plugin))) {
        const { description = schema.description } = z.toJSONSchema(schema, {
          io: 'input',
          unrepresentable: 'any',
        });
        check(Boolean(description), `option "${option}" needs a .describe(...), which its help shows`);
      }
    },
  };
}
