import { type Setting, SettingsError, settingAt } from '@echosift/core';
import { collectFieldWarnings, Faults, profileBand, toPipelineData, toYaml } from '@echosift/core/engine';
import { HOST } from '@echosift/echosift/host/host';
import { FILE_KINDS, fileKind } from '@echosift/runner/file-kinds';
import { pipelineFor, READ_ONLY } from '@echosift/runner/pool/pipeline-order';
import { type Command, Option } from 'commander';
import { counted, print, printable } from '../terminal/text.ts';
import { command, flag, type PipelineFlags, pipelineOrder, withFlags } from './flags.ts';

interface ValidateFlags extends PipelineFlags {
  readonly print?: boolean;
}

export function validateCommand(): Command {
  return withFlags(
    command(
      'validate',
      'check pipelines, rule sets, radar profiles, regions or recipes without reading data',
      ['my-chain.yaml', 'paper --radar xd --set kdp.window=1km --print'],
    ).argument('[name|file...]', 'what to check; by default the pipeline of -p'),
    flag.pipeline(),
    flag.settings(),
    new Option('--print', 'print the pipeline or the rule set with every setting spelt out'),
  ).action(async (names: readonly string[], flags: ValidateFlags) => {
    const faults = new Faults();
    for (const name of names.length > 0 ? names : [flags.pipeline]) {
      await validate(name, flags).catch((error: unknown) => {
        if (!(error instanceof SettingsError)) throw error;
        for (const { at, message } of error.faults) faults.add(at, message);
      });
    }
    faults.throwIfAny();
  });
}

async function validate(name: string, flags: ValidateFlags): Promise<void> {
  const { kind, document } = fileKind(HOST, name);
  if (document.parts.has('regions')) {
    const { regions } = (await import('@echosift/study/read-regions')).readRegionsFile(name);
    return print(`${name} is a valid regions file: ${counted(regions.length, 'region')}`);
  }
  if (document.parts.has('sources')) {
    const { sources } = (await import('@echosift/study/fit/recipe')).readRecipe(name);
    return print(`${name} is a valid recipe: ${counted(sources.length, 'source')} of labels`);
  }
  const order = pipelineOrder(flags);
  const pipeline = await pipelineFor(
    HOST,
    kind === 'radar'
      ? { ...order, radar: name }
      : { ...order, pipeline: kind === 'rules' ? pipelineAround(name, document) : name },
  );
  const plan = pipeline.plan(profileBand(pipeline.profile));
  for (const warning of [...pipeline.warnings, ...collectFieldWarnings(plan)])
    process.stderr.write(`warning: ${printable(warning)}\n`);
  const outputs = [...plan.outputs.keys()].join(', ') || 'the fields read';
  const content = kind === 'pipeline' ? `: ${counted(plan.nodes.length, 'step')}, writing ${outputs}` : '';
  // The pipeline around a rule set is only a means to check it.
  const ruleSet =
    kind === 'rules' ? plan.nodes.find((node) => node.name === 'classify')?.work?.step.record : undefined;
  if (flags.print) process.stdout.write(toYaml(ruleSet ?? toPipelineData(plan, pipeline.description)));
  else print(`${name} is a valid ${FILE_KINDS[kind].noun}${content}`);
}

/** The least pipeline that uses a rule set: each of its inputs is a field of the file. */
function pipelineAround(rules: string, document: Setting): object {
  const inputs = [...settingAt(document, 'inputs').parts.keys()].map((input) => [input, 'read.ANY_FIELD']);
  const classify = { use: 'fuzzy/classify', in: Object.fromEntries(inputs), with: { rules } };
  return { ...READ_ONLY, steps: { ...READ_ONLY.steps, classify } };
}
